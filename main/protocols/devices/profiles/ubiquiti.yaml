name: Ubiquiti
match:
  - objectId: [1.3.6.1.4.1.41112, 1.3.6.1.4.1.10002]
  - description: '^(Edge(Switch|Point|OS|Router)|USW?-|US[\dL]\w*,|UAP|U[67]-|UBNT|UniFi|Ubiquiti)'
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.41112 }
identity:
  vendor: Ubiquiti
  os:
    - { from: sysDescr, pattern: '^(EdgeOS|EdgeSwitch)' }
    - { from: sysDescr, pattern: '^(US|UAP|U[67]-|UniFi)', is: UniFi }
    - { from: 1.3.6.1.4.1.41112.1.6.3.3.0, is: UniFi }
    - { from: 1.2.840.10036.3.1.2.1.4.*, is: airOS }
  role:
    - { from: sysDescr, pattern: '^(EdgeOS|EdgeRouter)|UDM|USG', is: router }
    - { from: sysDescr, pattern: '^(EdgeSwitch|EdgePoint|US)', is: switch }
    - access-point
  model:
    - 1.3.6.1.4.1.41112.1.6.3.3.0 # unifiApSystemModel
    - 1.3.6.1.4.1.41112.1.5.1.1.0 # ubntModel
    - 1.3.6.1.4.1.41112.1.10.1.3.2.0 # afLTUDevModel
    - 1.3.6.1.4.1.41112.1.11.1.2.2.* # af60DevModel
    - { from: sysDescr, pattern: '^((?:EdgeSwitch|EdgePoint|US)[^,]*),|^((?:UAP|U[67])\S*)|^Ubiquiti UniFi (\S+)' }
    - 1.2.840.10036.3.1.2.1.3.* # dot11manufacturerProductName
    - { from: 1.3.6.1.2.1.25.4.2.1.5.*, pattern: 'UBNT (.+) running on' } # EdgeOS tells its model only to its LLDP daemon.
  version:
    - 1.3.6.1.4.1.41112.1.6.3.6.0
    - 1.3.6.1.4.1.41112.1.5.1.3.0
    - 1.3.6.1.4.1.41112.1.10.1.3.4.0
    - 1.3.6.1.4.1.41112.1.11.1.2.4.*
    - from: sysDescr
      pattern: '^EdgeOS v(\d+\.\d+\.\d+(?:-hotfix\.\d+)?)|^(?:Edge|US)[^,]*, (?:firmware )?v?(\d[\w.-]+)|^(?:Ubiquiti UniFi )?U\S+ (\d[\d.]+)'
    - { from: 1.2.840.10036.3.1.2.1.4.*, pattern: '\.v(\d.*)' }
    - 1.3.6.1.4.1.41112.1.3.2.1.40.* # fwVersion, of airFiber
  serial: [1.3.6.1.4.1.41112.1.5.1.2.0]
tables:
  - oid: 1.3.6.1.4.1.41112.1.4.8 # ubntHostInfo
    figures:
      - { kind: cpu, label: CPU, value: 3, scale: 0.01 }
      - { kind: temperature, label: Board, value: 4, ignore: 0 }
  - oid: 1.3.6.1.4.1.41112.1.10.1.3 # afLTUStatus
    figures: &use [{ kind: memory, label: Physical memory, value: 5 }, { kind: cpu, label: CPU, value: 6 }]
  - { oid: 1.3.6.1.4.1.41112.1.11.1.2, figures: *use } # af60Status
  - oid: 1.3.6.1.4.1.41112.1.3.2.1 # airFiberStatusEntry
    figures: [{ kind: temperature, label: Radio 0, value: 8 }, { kind: temperature, label: Radio 1, value: 10 }]
  - oid: 1.3.6.1.4.1.10002.1.1.1.1 # memory, of FROGFOOT-RESOURCES-MIB
    fallback: kind
    figures: [{ kind: memory, label: Physical memory, size: 1, free: 2, scale: 1024 }]
  - oid: 1.3.6.1.4.1.10002.1.1.1.4.2.1 # loadEntry, over five minutes
    where: { index: 2 }
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: 3 }]
  - oid: 1.3.6.1.4.1.41112.1.5.3.2.1 # ubntPsuEntry
    name: Power supply {index}
    unless: { 3: '^[02]$' }
    figures:
      - { kind: psu, state: { 4: { 0: critical down, 1: ok } } }
      - { kind: voltage, value: 5, scale: 0.001, ignore: 0 }
      - { kind: temperature, value: 6, scale: 0.001, ignore: 0 }
  - oid: 1.3.6.1.4.1.41112.1.5.4.2.1 # ubntThermsEntry
    figures: [{ kind: temperature, value: 3, scale: 0.001 }]
  - oid: 1.3.6.1.4.1.41112.1.5.5.2.1 # ubntFanEntry
    figures: [{ kind: fan, value: 3 }]
