name: Fortinet
match: { objectId: 1.3.6.1.4.1.12356 }
identity:
  vendor: Fortinet
  os:
    - { from: sysObjectID, pattern: '\.12356\.101\.', is: FortiOS }
    - { from: sysObjectID, pattern: '\.12356\.106\.', is: FortiSwitchOS }
  role:
    - { from: sysObjectID, pattern: '\.12356\.106\.', is: switch }
    - { from: sysObjectID, pattern: '\.12356\.120\.', is: access-point }
    - { from: sysObjectID, pattern: '\.12356\.(103|105|113|115|118)\.', is: server }
    - { from: sysObjectID, pattern: '\.12356\.121\.', is: router }
    - firewall
  model:
    - { from: 1.3.6.1.4.1.12356.106.4.1.1.0, pattern: &model '^Forti\S+' } # fsSysVersion
    - chassis.model
    - { from: chassis.software, pattern: *model }
    - 1.3.6.1.4.1.12356.105.1.1.0
    - 1.3.6.1.4.1.12356.107.2.1.1.0
    - 1.3.6.1.4.1.12356.112.1.1.0
    - 1.3.6.1.4.1.12356.113.1.1.0
    - 1.3.6.1.4.1.12356.115.1.1.0
    - { from: 1.3.6.1.4.1.12356.120.1.1.0, pattern: '^(.+?)-v\d' }
    - { from: 1.3.6.1.4.1.12356.100.1.1.1.0, pattern: '^F[A-Z]+-?\d+[A-Z]' } # fnSysSerial begins with it.
  version:
    - { from: 1.3.6.1.4.1.12356.101.4.1.1.0, pattern: &version 'v(\d[\d.]+)' }
    - { from: 1.3.6.1.4.1.12356.106.4.1.1.0, pattern: *version }
    - { from: 1.3.6.1.4.1.12356.103.2.1.7.0, pattern: *version }
    - { from: 1.3.6.1.4.1.12356.105.1.3.0, pattern: *version }
    - { from: 1.3.6.1.4.1.12356.107.2.1.2.0, pattern: &number '\d+\.\d[\d.]*' }
    - { from: 1.3.6.1.4.1.12356.112.1.3.0, pattern: *number }
    - { from: 1.3.6.1.4.1.12356.113.1.3.0, pattern: *number }
    - { from: 1.3.6.1.4.1.12356.115.1.3.0, pattern: *number }
    - { from: 1.3.6.1.4.1.12356.118.3.1.1.0, pattern: *number }
    - { from: 1.3.6.1.4.1.12356.120.1.1.0, pattern: *version }
    - { from: chassis.software, pattern: *version }
  serial:
    - 1.3.6.1.4.1.12356.100.1.1.1.0
    - 1.3.6.1.4.1.12356.106.1.1.1.0
    - 1.3.6.1.4.1.12356.105.1.2.0
    - 1.3.6.1.4.1.12356.112.1.2.0
    - 1.3.6.1.4.1.12356.113.1.2.0
    - 1.3.6.1.4.1.12356.115.1.2.0
    - 1.3.6.1.4.1.12356.120.1.2.0
tables:
  - oid: 1.3.6.1.4.1.12356.101.4.1 # fgSystemInfo
    figures:
      - { kind: cpu, label: CPU, value: 3 }
      - { kind: memory, label: Physical memory, value: 4 }
      - { kind: disk, label: Log disk, used: 6, size: 7, scale: 1048576 }
  - oid: 1.3.6.1.4.1.12356.101.4.3.2.1 # fgHwSensorEntry. Only its name tells what a sensor measures.
    name: '{2}'
    figures: &sensors
      - { kind: fan, where: { name: fan }, value: 3, state: &alarm { 4: { 0: ok, 1: critical alarm } } }
      - kind: psu
        where: { name: '^PS.*(status|state|present|good)|^PSU? ?\d$' }
        unless: { name: fan }
        state: *alarm
      - kind: temperature
        where: { name: 'temp|therm|^DTS|\bCore \d|^T[DS]\d|\bTMP|^LM\d' }
        value: 3
        state: *alarm
      - { kind: current, where: { name: '\bI(IN|OUT)|current' }, value: 3, state: *alarm }
      - { kind: power, where: { name: '\bP(IN|OUT)\b' }, value: 3, state: *alarm }
      - kind: voltage
        where: { name: '\dV|\bV[A-Z\d]|_V|VDD|VCC|volt' }
        unless: { name: 'temp|therm|fan|status|\b[IP](IN|OUT)' }
        value: 3
        state: *alarm
  - oid: 1.3.6.1.4.1.12356.106.4.1 # FortiSwitch
    figures:
      [{ kind: cpu, label: CPU, value: 2 }, { kind: memory, label: Physical memory, used: 3, size: 4, scale: 1024 }]
  - oid: 1.3.6.1.4.1.12356.103.2.1 # FortiManager and FortiAnalyzer
    figures:
      - { kind: cpu, label: CPU, value: 1 }
      - { kind: memory, label: Physical memory, used: 2, size: 3, scale: 1024 }
      - { kind: disk, label: Log disk, used: 4, size: 5, scale: 1048576 }
  - oid: 1.3.6.1.4.1.12356.103.7.1 # fmRaidInfo
    figures:
      - kind: raid
        label: RAID
        state: { 2: { 0: absent, 2: critical degraded, 3: critical failed, 6: warning rebuilding, else: ok } }
  - oid: 1.3.6.1.4.1.12356.103.7.2.1 # fmRaidDiskEntry
    figures: [{ kind: drive, state: { 2: { 0: absent, 3: warning rebuilding, 4: critical failed, else: ok } } }]
  - oid: 1.3.6.1.4.1.12356.105.1 # FortiMail
    figures: &mail [{ kind: cpu, label: CPU, value: 6 }, { kind: memory, label: Physical memory, value: 7 }]
  - { oid: 1.3.6.1.4.1.12356.105.1.110.2.1, name: '{2}', figures: *sensors } # fmlHwSensorEntry
  - { oid: 1.3.6.1.4.1.12356.115.1, figures: *mail } # FortiVoice
  - oid: 1.3.6.1.4.1.12356.107.2.1 # FortiWeb
    figures: [{ kind: cpu, label: CPU, value: 5 }, { kind: memory, label: Physical memory, value: 7 }]
  - oid: 1.3.6.1.4.1.12356.112.1 # FortiADC
    figures: &adc [{ kind: cpu, label: CPU, value: 4 }, { kind: memory, label: Physical memory, value: 5 }]
  - { oid: 1.3.6.1.4.1.12356.113.1, figures: *adc } # FortiAuthenticator
  - oid: 1.3.6.1.4.1.12356.120.3 # FortiAP
    figures: [{ kind: cpu, label: CPU, value: 41 }, { kind: memory, label: Physical memory, value: 42 }]
  - oid: 1.3.6.1.4.1.12356.118.3.1 # FortiSandbox
    figures: [{ kind: cpu, label: CPU, value: 2 }, { kind: memory, label: Physical memory, value: 3 }]
  - oid: 1.3.6.1.4.1.12356.121.21.1.2 # FortiExtender
    figures: [{ kind: cpu, label: CPU, value: 1 }, { kind: memory, label: Physical memory, value: 2 }]
