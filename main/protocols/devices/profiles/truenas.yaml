name: TrueNAS
match:
  - { description: '(True|Free)NAS' }
  - { objectId: 1.3.6.1.4.1.50536 }
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.50536 }
identity:
  vendor: iXsystems
  os: [{ from: sysDescr, pattern: FreeNAS }, TrueNAS]
  role: storage
  version: [{ from: sysDescr, pattern: 'NAS-(?:SCALE-)?(\d[\w.-]*\w)' }]
caches: [1.3.6.1.4.1.50536.1.4.1.0] # zfsArcSize
tables:
  - oid: 1.3.6.1.4.1.50536.1.1.1.1 # zpoolEntry. The health is text in column 3 since version 13.
    name: '{2}'
    figures:
      - kind: raid
        where: { 3: '^[A-Z]' }
        state: { 3: { online: ok, degraded: warning, else: critical } }
      - kind: raid
        unless: { 3: '^[A-Z]' }
        state:
          7:
            0: ok
            1: warning degraded
            2: critical faulted
            3: critical offline
            4: critical unavailable
            5: critical removed
  - oid: 1.3.6.1.4.1.50536.3.1 # hddTempEntry
    name: '{2}'
    figures: [{ kind: temperature, value: 3, scale: 0.001, ignore: 0 }]
