name: Operating systems
match:
  - objectId: [1.3.6.1.4.1.311.1.1.3, 1.3.6.1.4.1.6876, 1.3.6.1.4.1.8072, 1.3.6.1.4.1.12325, 1.3.6.1.4.1.30155]
  - description: '^(Linux|FreeBSD|OpenBSD|NetBSD|Darwin|SunOS|pfSense|OPNsense|VyOS|Vyatta)|Software: Windows'
identity:
  vendor:
    - { from: sysDescr, pattern: pfSense, is: Netgate }
    - { from: sysDescr, pattern: 'Software: Windows', is: Microsoft }
  os:
    - { from: sysDescr, pattern: 'pfSense|OPNsense|OpenWrt|VyOS|Vyatta' }
    - { from: 1.3.6.1.4.1.8072.1.3.2.3.1.1.6.100.105.115.116.114.111, pattern: OpenWrt } # The output of "extend distro"
    - { from: sysDescr, pattern: 'root@sensey', is: OPNsense }
    - { from: sysDescr, pattern: '^VMware (ESXi?|vCenter)|Software: (Windows)|^(Linux|\w+BSD|SunOS)' }
    - { from: sysDescr, pattern: ^Darwin, is: macOS }
  role:
    - { from: sysDescr, pattern: 'pfSense|OPNsense|root@sensey', is: firewall }
    - { from: sysDescr, pattern: 'OpenWrt|VyOS|Vyatta', is: router }
    - { from: sysObjectID, pattern: '\.311\.1\.1\.3\.1\.1$', is: client }
    - { from: sysObjectID, pattern: '\.4\.1\.(311|6876|8072|12325|30155)\.', is: server }
  model: [1.3.6.1.4.1.8072.1.3.2.3.1.1.8.104.97.114.100.119.97.114.101] # The output of "extend hardware"
  version:
    - 1.3.6.1.4.1.6876.1.2.0 # vmwProdVersion
    - { from: 1.3.6.1.4.1.8072.1.3.2.3.1.1.6.100.105.115.116.114.111, pattern: 'OpenWrt (\S+)' }
    - { from: sysDescr, pattern: 'Windows Version (\S+) \(Build (\d+)', is: $1 build $2 }
    - from: sysDescr
      pattern: '^(?:pfSense|OPNsense|VyOS|VMware ESXi?|Linux|\w+BSD|Darwin|SunOS) (?:\S+ )??(\d+\.\d\S*)'
tables:
  - oid: 1.3.6.1.4.1.2021.13.16.2.1 # lmTempSensorsEntry. An input without a probe reads 0 or 127 °C.
    name: '{2}'
    figures: [{ kind: temperature, value: 3, scale: 0.001, ignore: [0, 127000] }]
  - oid: 1.3.6.1.4.1.2021.13.16.3.1 # lmFanSensorsEntry. A header without a fan reads 0.
    name: '{2}'
    figures: [{ kind: fan, unless: { 3: 0 }, value: 3 }]
  - oid: 1.3.6.1.4.1.2021.13.16.4.1 # lmVoltSensorsEntry
    name: '{2}'
    figures: [{ kind: voltage, value: 3, scale: 0.001 }]
  - oid: 1.3.6.1.4.1.3582.4.1.4.3.1.2.1 # virtualDriveEntry, of LSI MegaRAID
    name: Virtual drive {index}
    figures:
      [{ kind: raid, state: { 5: { 0: critical offline, 1: warning partly degraded, 2: critical degraded, 3: ok } } }]
