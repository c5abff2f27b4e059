name: Sophos
match: [{ objectId: [1.3.6.1.4.1.2604, 1.3.6.1.4.1.21067] }, { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.2604.5 }]
identity:
  vendor: Sophos
  os: SFOS
  role: firewall
  model: [1.3.6.1.4.1.2604.5.1.1.2.0, 1.3.6.1.4.1.21067.2.1.1.2.0] # sfosDeviceType, and Cyberoam's before it
  version: [1.3.6.1.4.1.2604.5.1.1.3.0, 1.3.6.1.4.1.21067.2.1.1.3.0]
  serial: [1.3.6.1.4.1.2604.5.1.1.4.0, 1.3.6.1.4.1.21067.2.1.1.1.0]
tables:
  - oid: 1.3.6.1.4.1.2604.5.1.2.5
    fallback: kind
    figures: &memory [{ kind: memory, label: Physical memory, value: 2 }]
  - { oid: 1.3.6.1.4.1.21067.2.1.2.4, fallback: kind, figures: *memory }
  - { oid: 1.3.6.1.4.1.21067.2.1.2.2, fallback: kind, figures: [{ kind: cpu, label: CPU, value: 1 }] }
