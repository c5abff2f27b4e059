name: Dell iDRAC and OpenManage
match:
  - objectId: 1.3.6.1.4.1.674.10892
  - { objectId: [1.3.6.1.4.1.311, 1.3.6.1.4.1.8072], has: 1.3.6.1.4.1.674.10892.1 }
identity:
  vendor: Dell
  os: [{ from: 1.3.6.1.4.1.674.10892.2.1.1.2.0 }, { from: 1.3.6.1.4.1.674.10892.5.1.1.2.0 }]
  role: [{ from: sysObjectID, pattern: '\.674\.10892\.', is: controller }]
  model:
    - 1.3.6.1.4.1.674.10892.5.1.3.12.0
    - 1.3.6.1.4.1.674.10892.1.300.10.1.9.1
    - 1.3.6.1.4.1.674.10892.2.1.1.19.0 # drsProductChassisModel
    - 1.3.6.1.4.1.674.10892.2.1.1.1.0
  version: [1.3.6.1.4.1.674.10892.2.1.2.1.0, 1.3.6.1.4.1.674.10892.5.1.1.8.0]
  serial: [1.3.6.1.4.1.674.10892.2.1.1.11.0, 1.3.6.1.4.1.674.10892.5.1.3.2.0, 1.3.6.1.4.1.674.10892.1.300.10.1.11.1]
tables:
  - oid: 1.3.6.1.4.1.674.10892.2.2 # drsStatusGroup
    figures: &system
      - kind: status
        label: System
        state: { 1: &status { 1: absent, 2: absent, 3: ok, 4: warning, 5: critical, 6: critical failed } }
  - { oid: 1.3.6.1.4.1.674.10892.5.2, figures: *system } # statusGroup
  - oid: 1.3.6.1.4.1.674.10892.5.4.700.20.1 # temperatureProbeTableEntry
    name: '{8}'
    figures: &temperature
      - kind: temperature
        value: 6
        scale: 0.1
        limits: &limits { criticalBelow: 13, warningBelow: 12, warningAbove: 11, criticalAbove: 10 }
        state: &probe
          5:
            3: ok
            4: warning too high
            5: critical too high
            6: critical too high
            7: warning too low
            8: critical too low
            9: critical too low
            10: critical failed
  - oid: 1.3.6.1.4.1.674.10892.5.4.700.12.1 # coolingDeviceTableEntry
    name: '{8}'
    figures: &fan [{ kind: fan, value: 6, limits: *limits, state: *probe }]
  - oid: 1.3.6.1.4.1.674.10892.5.4.600.12.1 # powerSupplyTableEntry
    name: '{8}'
    trim: ' Status$'
    figures: &psu [{ kind: psu, state: { 5: *status } }]
  - oid: 1.3.6.1.4.1.674.10892.5.4.600.20.1 # voltageProbeTableEntry
    name: '{8}'
    figures: &voltage [{ kind: voltage, value: 6, scale: 0.001, limits: *limits, state: *probe }]
  - oid: 1.3.6.1.4.1.674.10892.5.4.600.12.1 # powerSupplyCurrentInputVoltage
    name: '{8}'
    trim: ' Status$'
    fallback: kind
    figures: [{ kind: voltage, value: 16 }]
  - oid: 1.3.6.1.4.1.674.10892.5.4.600.30.1 # amperageProbeTableEntry, by type
    name: '{8}'
    figures: &amperage
      - { kind: current, where: { 7: '^2[35]$' }, value: 6, scale: 0.1, state: *probe }
      - { kind: power, where: { 7: '^2[46]$' }, value: 6, limits: *limits, state: *probe }
  - oid: 1.3.6.1.4.1.674.10892.5.4.600.50.1 # systemBatteryTableEntry
    name: '{7}'
    figures: &battery [{ kind: battery, state: { 5: *status } }]
  - oid: 1.3.6.1.4.1.674.10892.5.4.1100.50.1 # memoryDeviceTableEntry
    name: '{8}'
    figures: &memory [{ kind: status, state: { 5: *status } }]
  - oid: 1.3.6.1.4.1.674.10892.5.5.1.20.130.4.1 # physicalDiskTableEntry
    name: '{2}'
    figures:
      - kind: drive
        state:
          4: { 7: critical failed, 9: absent, else: ok }
          31: { 0: ok, 1: warning failure predicted }
          24: &part { 3: ok, 4: warning, 5: critical, 6: critical failed }
  - oid: 1.3.6.1.4.1.674.10892.5.5.1.20.140.1.1 # virtualDiskTableEntry
    name: ['{2}', 'Virtual disk {index}']
    figures: [{ kind: raid, state: { 4: { 2: ok, 3: critical failed, 4: warning degraded }, 20: *part } }]
  # OpenManage on the server's own system has the same tables in another branch.
  - { oid: 1.3.6.1.4.1.674.10892.1.700.20.1, name: '{8}', figures: *temperature }
  - { oid: 1.3.6.1.4.1.674.10892.1.700.12.1, name: '{8}', figures: *fan }
  - { oid: 1.3.6.1.4.1.674.10892.1.600.12.1, name: '{8}', trim: ' Status$', figures: *psu }
  - { oid: 1.3.6.1.4.1.674.10892.1.600.20.1, name: '{8}', figures: *voltage }
  - { oid: 1.3.6.1.4.1.674.10892.1.600.30.1, name: '{8}', figures: *amperage }
  - { oid: 1.3.6.1.4.1.674.10892.1.600.50.1, name: '{7}', figures: *battery }
  - { oid: 1.3.6.1.4.1.674.10892.1.1100.50.1, name: '{8}', figures: *memory }
  - oid: 1.3.6.1.4.1.674.10892.2.4.1.1 # drsCMCPowerTableEntry, of a blade chassis
    name: Chassis {row}
    figures: [{ kind: power, value: 13 }, { kind: current, value: 14 }]
  - oid: 1.3.6.1.4.1.674.10892.2.3.1 # drsStatusNowGroup
    ignore: 0
    figures:
      - { kind: psu, label: Power supplies, state: { 5: *status } }
      - { kind: fan, label: Fans, state: { 6: *status } }
      - { kind: temperature, label: Front panel ambient, value: 10 }
      - { kind: temperature, label: Controller, value: 11 }
      - { kind: temperature, label: Controller CPU, value: 12 }
