name: NetApp
match: { objectId: 1.3.6.1.4.1.789 }
identity:
  vendor: NetApp
  os: ONTAP
  role: storage
  model: [1.3.6.1.4.1.789.1.1.5.0] # productModel
  version: [{ from: sysDescr, pattern: 'Release ([^\s:]+)' }]
  serial: [1.3.6.1.4.1.789.1.1.9.0]
tables:
  - oid: 1.3.6.1.4.1.789.1.2.1 # cpu
    figures: [{ kind: cpu, label: CPU, value: 3 }]
  - oid: 1.3.6.1.4.1.789.1.2.2 # misc
    figures: [{ kind: status, label: System, state: { 4: { 3: ok, 4: warning, 5: critical, 6: critical } } }]
  - oid: 1.3.6.1.4.1.789.1.2.4 # environment, with counts of what has failed
    figures:
      - { kind: fan, label: Fans, state: { 2: &count { 0: ok, else: critical failed } } }
      - { kind: psu, label: Power supplies, state: { 4: *count } }
  - { oid: 1.3.6.1.4.1.789.1.6.4, figures: [{ kind: drive, label: Drives, state: { 7: *count } }] }
  - oid: 1.3.6.1.4.1.789.1.5.4.1 # dfEntry
    name: '{2}'
    unless: { 2: '\.snapshot|/\.\.$' }
    figures: [{ kind: disk, size: 29, used: 30, scale: 1024 }]
