name: Lenovo XClarity and IMM
match:
  - { objectId: [1.3.6.1.4.1.19046.11, 1.3.6.1.4.1.2.3.51.3] }
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.19046.11.1 }
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.2.3.51.3.1 }
identity:
  vendor: Lenovo
  os: [{ from: 1.3.6.1.4.1.2.3.51.3.1.5.2.1.5.0, is: IMM }, XClarity Controller]
  role: controller
  model: [1.3.6.1.4.1.19046.11.1.1.5.2.1.5.0, 1.3.6.1.4.1.2.3.51.3.1.5.2.1.5.0] # machineLevelProductName
  version: [1.3.6.1.4.1.19046.11.1.1.5.1.1.3.1, 1.3.6.1.4.1.2.3.51.3.1.5.1.1.3.1]
  serial: [1.3.6.1.4.1.19046.11.1.1.5.2.1.3.0, 1.3.6.1.4.1.2.3.51.3.1.5.2.1.3.0]
distrust: [disk]
tables:
  - oid: 1.3.6.1.4.1.19046.11.1.1.4 # systemHealth
    figures: &system
      - { kind: status, label: System, state: { 1: { 0: critical, 2: critical, 4: warning, 255: ok } } }
  - oid: 1.3.6.1.4.1.19046.11.1.1.1.2.1 # tempEntry
    name: '{2}'
    figures:
      &temperature [
        {
          kind: temperature,
          value: 3,
          limits: &limits { criticalBelow: 9, warningBelow: 10, warningAbove: 7, criticalAbove: 6 },
        },
      ]
  - { oid: 1.3.6.1.4.1.19046.11.1.1.2.2.1, name: '{2}', figures: [{ kind: voltage, value: 3, limits: *limits }] } # voltEntry
  - oid: 1.3.6.1.4.1.19046.11.1.1.3.2.1 # fanEntry
    name: '{2}'
    figures: &fan
      - kind: fan
        state:
          10: &health { normal: ok, unknown: absent, warning: warning, critical: critical, error: critical }
  - oid: 1.3.6.1.4.1.19046.11.1.1.11.2.1 # powerEntry
    name: '{2}'
    figures: &psu [{ kind: psu, state: { 6: *health } }]
  - oid: 1.3.6.1.4.1.19046.11.1.1.10.1 # fuelGaugeInformation
    figures:
      - { kind: power, label: System, value: 10 }
      - { kind: power, label: Processors, value: 11 }
      - { kind: power, label: Memory, value: 12 }
      - { kind: power, label: Other, value: 13 }
  # IMM has the same tables under IBM's number.
  - { oid: 1.3.6.1.4.1.2.3.51.3.1.4, figures: *system }
  - { oid: 1.3.6.1.4.1.2.3.51.3.1.1.2.1, name: '{2}', figures: *temperature }
  - oid: 1.3.6.1.4.1.2.3.51.3.1.2.2.1
    name: '{2}'
    figures: [{ kind: voltage, value: 3, scale: 0.001, limits: *limits }]
  - { oid: 1.3.6.1.4.1.2.3.51.3.1.3.2.1, name: '{2}', figures: *fan }
  - { oid: 1.3.6.1.4.1.2.3.51.3.1.11.2.1, name: '{2}', figures: *psu }
