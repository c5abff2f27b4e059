name: Eaton ePDU
match: { objectId: 1.3.6.1.4.1.534.6.6 }
identity:
  model: [1.3.6.1.4.1.534.6.6.7.1.2.1.3.0] # partNumber
  version: [1.3.6.1.4.1.534.6.6.7.1.2.1.5.0]
  serial: [1.3.6.1.4.1.534.6.6.7.1.2.1.4.0]
tables:
  - oid: 1.3.6.1.4.1.534.6.6.7.3.2.1 # inputVoltageEntry
    name: Input {row}
    figures:
      &voltage [
        {
          kind: voltage,
          value: 3,
          scale: 0.001,
          limits: { criticalBelow: 6, warningBelow: 5, warningAbove: 7, criticalAbove: 8 },
        },
      ]
  - oid: 1.3.6.1.4.1.534.6.6.7.3.3.1 # inputCurrentEntry
    name: Input {row}
    figures: [{ kind: current, value: 4, scale: 0.001, limits: { warningAbove: 8, criticalAbove: 9 } }]
  - oid: 1.3.6.1.4.1.534.6.6.7.3.4.1 # inputPowerEntry
    name: Input {row}
    figures: [{ kind: power, value: 4 }]
  - oid: 1.3.6.1.4.1.534.6.6.7.3.1.1 # inputEntry
    name: Input {row}
    figures: [{ kind: frequency, value: 3, scale: 0.1 }]
  - { oid: 1.3.6.1.4.1.534.6.6.7.5.3.1, name: 'Group {index}', figures: *voltage } # groupVoltageEntry
  - oid: 1.3.6.1.4.1.534.6.6.7.5.4.1 # groupCurrentEntry
    name: Group {index}
    figures: &current [{ kind: current, value: 3, scale: 0.001, limits: { warningAbove: 7, criticalAbove: 8 } }]
  - { oid: 1.3.6.1.4.1.534.6.6.7.5.5.1, name: 'Group {index}', figures: &power [{ kind: power, value: 3 }] } # groupPowerEntry
  - oid: 1.3.6.1.4.1.534.6.6.7.6.4.1
    name: &outlet ['Outlet {1.3.6.1.4.1.534.6.6.7.6.1.1.6}', 'Outlet {index}']
    figures: *current
  - { oid: 1.3.6.1.4.1.534.6.6.7.6.5.1, name: *outlet, figures: *power }
  - oid: 1.3.6.1.4.1.534.6.6.7.7.1.1 # temperatureEntry
    name: '{2}'
    figures: [{ kind: temperature, value: 4, scale: 0.1, state: &probe { 3: { 0: absent, -1: absent } } }]
  - oid: 1.3.6.1.4.1.534.6.6.7.7.2.1 # humidityEntry
    name: '{2}'
    figures: [{ kind: humidity, value: 4, scale: 0.1, state: *probe }]
