name: SonicWall
match: [{ objectId: 1.3.6.1.4.1.8741 }, { description: '^SonicWALL' }]
identity:
  vendor: SonicWall
  os: SonicOS
  role: firewall
  model: [1.3.6.1.4.1.8741.2.1.1.1.0, { from: sysDescr, pattern: '^SonicWALL (.+?) \(' }] # snwlSysModel
  version:
    [{ from: 1.3.6.1.4.1.8741.2.1.1.3.0, pattern: &version '\d+\.\d[\w.-]*' }, { from: sysDescr, pattern: *version }]
  serial: [1.3.6.1.4.1.8741.2.1.1.2.0]
tables:
  - oid: 1.3.6.1.4.1.8741.1.3.1 # sonicwallFwStats
    figures: [{ kind: cpu, label: CPU, value: 3 }, { kind: memory, label: Physical memory, value: 4 }]
  - oid: 1.3.6.1.4.1.8741.6.2.1 # sslvpnSys, of the SRA and SMA series
    figures: [{ kind: cpu, label: CPU, value: 3 }, { kind: memory, label: Physical memory, value: 5 }]
