# A UPS itself is in UPS-MIB.
name: Tripp Lite
match: { objectId: 1.3.6.1.4.1.850 }
identity:
  vendor: Tripp Lite
  os: PowerAlert
  role: power
  model: [1.3.6.1.2.1.33.1.1.2.0, 1.3.6.1.4.1.850.1.1.1.2.1.5.*] # tlpDeviceModel
  serial: [1.3.6.1.4.1.850.100.1.1.2.0]
tables:
  - oid: 1.3.6.1.4.1.850.101.1.1 # tlEnvTemperatureData
    figures: [{ kind: temperature, label: Probe, value: 1, state: { 5: &alarm { 1: warning beyond its limits } } }]
  - oid: 1.3.6.1.4.1.850.101.1.2 # tlEnvHumidityData
    figures: [{ kind: humidity, label: Probe, value: 1, state: { 4: *alarm } }]
  - oid: 1.3.6.1.4.1.850.1.1.3.2.2.1.1 # tlpPduDeviceEntry
    name: PDU {row}
    figures: [{ kind: temperature, value: 6, ignore: 0 }, { kind: power, value: 9 }]
  - oid: 1.3.6.1.4.1.850.1.1.3.2.3.1.2.1 # tlpPduInputPhaseEntry
    name: Input {row}
    figures:
      - { kind: frequency, value: 3, scale: 0.1 }
      - { kind: voltage, value: 4, scale: 0.1 }
      - { kind: current, value: 7, scale: 0.01 }
  - oid: 1.3.6.1.4.1.850.1.1.3.2.3.2.1.1 # tlpPduOutputEntry
    name: Output {row}
    figures:
      - { kind: voltage, value: 4, scale: 0.1 }
      - { kind: current, value: 5, scale: 0.01 }
      - { kind: power, value: 8 }
  - oid: 1.3.6.1.4.1.850.1.1.3.2.3.3.1.1 # tlpPduOutletEntry
    name: Outlet {index.2}
    figures: [{ kind: current, value: 8, scale: 0.01 }, { kind: power, value: 9 }]
