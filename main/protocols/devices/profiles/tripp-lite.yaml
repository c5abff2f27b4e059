# The UPS itself is in UPS-MIB.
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
