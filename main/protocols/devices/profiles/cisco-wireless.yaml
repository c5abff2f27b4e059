name: Cisco wireless controllers
match:
  - objectId: [1.3.6.1.4.1.9, 1.3.6.1.4.1.14179]
    has: 1.3.6.1.4.1.14179.1.1.5
identity:
  vendor: Cisco
  os: [{ from: sysDescr, pattern: 'Cisco (Controller|Business Wireless)', is: AireOS }]
  role: access-point
  model: [1.3.6.1.4.1.14179.1.1.1.3.0] # agentInventoryMachineModel
  version: [1.3.6.1.4.1.14179.1.1.1.14.0]
  serial: [1.3.6.1.4.1.14179.1.1.1.4.0]
tables:
  - oid: 1.3.6.1.4.1.14179.1.1.5 # agentResourceInfoGroup
    figures:
      - { kind: cpu, label: CPU, value: 1 }
      - { kind: memory, label: Physical memory, size: 2, free: 3, scale: 1024 }
  - oid: 1.3.6.1.4.1.14179.2.3.1 # bsnGlobalDot11Config
    figures: [{ kind: temperature, label: Chassis, value: 13, ignore: 5000, limits: { criticalAbove: 15 } }]
  - oid: 1.3.6.1.4.1.14179.1.1.3 # agentSwitchInfoGroup
    figures:
      - kind: psu
        label: Power supply 1
        state: { 2: &fitted { 0: absent, 1: ok }, 3: &works { 0: critical failed, 1: ok } }
      - { kind: psu, label: Power supply 2, state: { 4: *fitted, 5: *works } }
  - oid: 1.3.6.1.4.1.9.9.618.1.8 # clsSysInfo
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: 8 }, { kind: memory, label: Physical memory, value: 6 }]
