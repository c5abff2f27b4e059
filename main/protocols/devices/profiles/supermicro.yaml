name: Supermicro BMC
match: [{ objectId: 1.3.6.1.4.1.21317 }, { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.21317.1 }]
identity:
  vendor: Supermicro
  os: BMC
  role: controller
  model: [1.3.6.1.4.1.21317.1.16.3.4.0]
  version: [1.3.6.1.4.1.21317.1.5.4.0]
  serial: [1.3.6.1.4.1.21317.1.16.3.6.0]
tables:
  - oid: 1.3.6.1.4.1.21317.1.3.1 # sensorEntry. Only its name tells what a sensor measures, and an empty socket reads 0.
    name: '{13}'
    unless: { 2: 0 }
    figures:
      - { kind: temperature, where: { name: temp }, value: 2, limits: { warningAbove: 8, criticalAbove: 9 } }
      - { kind: fan, where: { name: fan }, value: 2, limits: { warningBelow: 5, criticalBelow: 6 } }
      - kind: voltage
        where: { name: '\dV|^V|_V|PV' }
        unless: { name: 'temp|fan' }
        value: 2
        limits: { criticalBelow: 6, warningBelow: 5, warningAbove: 8, criticalAbove: 9 }
  - oid: 1.3.6.1.4.1.21317.1.14.2.1 # psuEntry
    name: Power supply {index}
    figures:
      - { kind: psu, unless: { 2: 0 }, state: { 2: { 0: critical not supplying, 1: ok } } }
      - { kind: voltage, value: 3 }
      - { kind: current, value: 4 }
      - { kind: power, value: 5 }
      - { kind: temperature, label: sensor 1, value: 9, ignore: 0 }
      - { kind: temperature, label: sensor 2, value: 10, ignore: 0 }
      - { kind: fan, label: fan 1, unless: { 11: 0 }, value: 11 }
      - { kind: fan, label: fan 2, unless: { 12: 0 }, value: 12 }
