name: APC
match: { objectId: 1.3.6.1.4.1.318 }
identity:
  vendor: APC
  os: AOS
  role: power
  model:
    - 1.3.6.1.4.1.318.1.1.1.1.1.1.0 # upsBasicIdentModel
    - 1.3.6.1.4.1.318.1.1.12.1.5.0 # rPDUIdentModelNumber
    - 1.3.6.1.4.1.318.1.1.4.1.4.0 # sPDUIdentModelNumber
    - 1.3.6.1.4.1.318.1.1.8.1.5.0 # atsIdentModelNumber
    - 1.3.6.1.4.1.318.1.1.26.2.1.8.1 # rPDU2IdentModelNumber
    - { from: sysDescr, pattern: 'MN: ?(\S+)' }
  version: [{ from: sysDescr, pattern: 'PF: ?v?(\S+)' }, 1.3.6.1.4.1.318.1.4.2.4.1.4.1]
  serial:
    - 1.3.6.1.4.1.318.1.1.1.1.2.3.0
    - 1.3.6.1.4.1.318.1.1.12.1.6.0
    - 1.3.6.1.4.1.318.1.1.4.1.5.0
    - 1.3.6.1.4.1.318.1.1.8.1.6.0
    - 1.3.6.1.4.1.318.1.1.26.2.1.9.1
    - { from: sysDescr, pattern: 'SN: ?(\S+)' }
# Of two tables that give one part, the finer comes first. Throughout, -1 is "not measured".
tables:
  - oid: 1.3.6.1.4.1.318.1.1.1.4.1 # upsBasicOutput
    figures:
      - kind: mains
        label: Mains
        state:
          1:
            1: unknown
            3: critical on battery
            5: warning asleep
            6: warning on bypass
            7: critical output off
            9: warning on bypass
            10: critical on bypass after a failure
            11: critical asleep until power returns
            16: critical on emergency bypass
            17: warning on bypass
            else: ok
  - oid: 1.3.6.1.4.1.318.1.1.1.2 # upsBattery
    figures:
      - kind: battery
        label: Battery
        state:
          1.3.6.1.4.1.318.1.1.1.2.1.1: { 2: ok, 3: critical low, 4: critical faulty, 5: critical missing, else: ok }
          1.3.6.1.4.1.318.1.1.1.2.2.4: { 1: ok, 2: warning needs replacing }
  - oid: 1.3.6.1.4.1.318.1.1.1.2.3 # upsHighPrecBattery
    name: Battery
    ignore: -1
    figures:
      - { kind: charge, value: 1, scale: 0.1 }
      - { kind: temperature, value: 2, scale: 0.1 }
      - { kind: voltage, value: 4, scale: 0.1 }
  - oid: 1.3.6.1.4.1.318.1.1.1.2.2 # upsAdvBattery
    name: Battery
    ignore: -1
    figures:
      - { kind: charge, value: 1 }
      - { kind: temperature, value: 2 }
      - { kind: runtime, value: 3, scale: 0.01 }
      - { kind: voltage, value: 8 }
      - { kind: current, value: 9 }
  - oid: 1.3.6.1.4.1.318.1.1.1.3.3 # upsHighPrecInput
    name: Input
    ignore: -1
    figures: [{ kind: voltage, value: 1, scale: 0.1 }, { kind: frequency, value: 4, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.318.1.1.1.3.2 # upsAdvInput
    name: Input
    ignore: -1
    figures: [{ kind: voltage, value: 1 }, { kind: frequency, value: 4 }]
  - oid: 1.3.6.1.4.1.318.1.1.1.4.3 # upsHighPrecOutput
    name: Output
    ignore: -1
    figures:
      - { kind: voltage, value: 1, scale: 0.1 }
      - { kind: frequency, value: 2, scale: 0.1 }
      - { kind: load, value: 3, scale: 0.1 }
      - { kind: current, value: 4, scale: 0.1 }
  - oid: 1.3.6.1.4.1.318.1.1.1.4.2 # upsAdvOutput
    name: Output
    ignore: -1
    figures:
      - { kind: voltage, value: 1 }
      - { kind: frequency, value: 2 }
      - { kind: load, value: 3 }
      - { kind: current, value: 4 }
      - { kind: power, value: 8 }
  - oid: 1.3.6.1.4.1.318.1.1.1.9.2.2.1 # upsPhaseInputEntry
    name: Input {row}
    figures: &frequency [{ kind: frequency, value: 4, scale: 0.1, ignore: -1 }]
  - { oid: 1.3.6.1.4.1.318.1.1.1.9.3.2.1, name: 'Output {row}', figures: *frequency }
  - oid: 1.3.6.1.4.1.318.1.1.1.9.2.3.1 # upsPhaseInputPhaseEntry, by input and phase
    name: Input {row}
    ignore: -1
    figures: [{ kind: voltage, value: 3 }, { kind: current, value: 6, scale: 0.1 }, { kind: power, value: 9 }]
  - oid: 1.3.6.1.4.1.318.1.1.1.9.3.3.1 # upsPhaseOutputPhaseEntry
    name: Output {row}
    ignore: -1
    figures:
      - { kind: voltage, value: 3 }
      - { kind: current, value: 4, scale: 0.1 }
      - { kind: load, value: 10 }
      - { kind: power, value: 13 }
  - oid: 1.3.6.1.4.1.318.1.1.26.4.3.1 # rPDU2DeviceStatusEntry
    name: PDU {row}
    ignore: -1
    figures:
      - { kind: power, value: 5, scale: 10 }
      - { kind: psu, state: { 12: { 1: ok, 2: critical alarm } } }
  - oid: 1.3.6.1.4.1.318.1.1.26.6.3.1 # rPDU2PhaseStatusEntry
    name: Phase {index}
    ignore: -1
    figures:
      - kind: current
        value: 5
        scale: 0.1
        state: &load { 4: &overload { 1: ok, 2: ok, 3: warning near overload, 4: critical overloaded } }
        limits:
          { warningAbove: 1.3.6.1.4.1.318.1.1.26.6.1.1.6, criticalAbove: 1.3.6.1.4.1.318.1.1.26.6.1.1.7, scale: 1 }
      - { kind: voltage, value: 6 }
      - { kind: power, value: 7, scale: 10 }
  - oid: 1.3.6.1.4.1.318.1.1.26.8.3.1 # rPDU2BankStatusEntry
    name: Bank {index}
    figures:
      - kind: current
        value: 5
        scale: 0.1
        state: *load
        limits:
          { warningAbove: 1.3.6.1.4.1.318.1.1.26.8.1.1.6, criticalAbove: 1.3.6.1.4.1.318.1.1.26.8.1.1.7, scale: 1 }
  - oid: 1.3.6.1.4.1.318.1.1.26.9.4.3.1 # rPDU2OutletMeteredStatusEntry
    name: Outlet {index}
    ignore: -1
    figures: [{ kind: current, value: 6, scale: 0.1 }, { kind: power, value: 7 }]
  - oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1 # rPDU2SensorTempHumidityStatusEntry
    name: ['{3}', 'Sensor {index}']
    ignore: -1
    figures:
      - kind: temperature
        value: 8
        scale: 0.1
        state:
          9:
            &range {
              1: absent,
              2: critical too low,
              3: warning too low,
              4: ok,
              5: warning too high,
              6: critical too high,
            }
      - { kind: humidity, value: 10, state: { 11: *range } }
  - oid: 1.3.6.1.4.1.318.1.1.12.2.3.1.1 # rPDULoadStatusEntry, with the phases and then the banks
    name: Load {row}
    fallback: kind
    figures: [{ kind: current, value: 2, scale: 0.1, state: { 3: *overload } }]
  - oid: 1.3.6.1.4.1.318.1.1.12.1 # rPDUIdent
    name: PDU
    ignore: [-1, 0]
    fallback: kind
    figures: [{ kind: voltage, value: 15 }, { kind: power, value: 16 }]
  - oid: 1.3.6.1.4.1.318.1.1.12.4.1 # rPDUPowerSupplyDevice
    fallback: kind
    figures:
      - { kind: psu, label: Power supply 1, state: { 1: &supply { 1: ok, 2: critical failed, 3: absent } } }
      - { kind: psu, label: Power supply 2, state: { 2: *supply } }
  - oid: 1.3.6.1.4.1.318.1.1.8.5.1 # atsStatusDeviceStatus
    figures:
      - { kind: mains, label: Redundancy, state: { 3: { 1: warning one source is lost, 2: ok } } }
      - { kind: psu, label: 5 V supply, state: { 5: &works { 1: critical failed, 2: ok } } }
      - { kind: psu, label: 24 V supply A, state: { 6: *works } }
      - { kind: psu, label: 24 V supply B, state: { 7: *works } }
      - { kind: status, label: Transfer switch, state: { 10: *works } }
  - oid: 1.3.6.1.4.1.318.1.1.8.5.3.2.1 # atsInputEntry
    name: Source {index}
    figures: [{ kind: frequency, value: 4, ignore: -1 }]
  - oid: 1.3.6.1.4.1.318.1.1.8.5.3.3.1 # atsInputPhaseEntry
    name: Source {index.1}
    figures: [{ kind: voltage, value: 3, ignore: -1 }]
  - oid: 1.3.6.1.4.1.318.1.1.8.5.4.2.1 # atsOutputEntry
    name: Output {row}
    figures: [{ kind: frequency, value: 4, ignore: -1 }]
  - oid: 1.3.6.1.4.1.318.1.1.8.5.4.3.1 # atsOutputPhaseEntry
    name: Output {row}
    ignore: -1
    figures:
      - { kind: voltage, value: 3 }
      - { kind: current, value: 4, scale: 0.1, state: { 19: *overload } }
      - { kind: load, value: 10 }
      - { kind: power, value: 13 }
  - oid: 1.3.6.1.4.1.318.1.1.8.5.4.5.1 # atsOutputBankEntry
    name: Bank {index}
    figures: [{ kind: current, value: 4, scale: 0.1, ignore: -1, state: { 5: *overload } }]
  - oid: 1.3.6.1.4.1.318.1.1.25.1.2.1 # uioSensorStatusEntry
    name: ['{3}', 'Probe {index}']
    ignore: -1
    figures:
      - { kind: temperature, value: 6, state: { 9: { 2: warning, 3: critical } } }
      - { kind: humidity, value: 7 }
  - oid: 1.3.6.1.4.1.318.1.1.10.2.3.2.1 # iemStatusProbesEntry, in the unit that the user chose
    name: ['{2}', 'Probe {index}']
    unless: { 3: 1 }
    ignore: -1
    figures: &probe
      - { kind: temperature, unless: { 5: 2 }, value: 4 }
      - { kind: temperature, where: { 5: 2 }, value: 4, convert: fahrenheit }
      - { kind: humidity, value: 6, ignore: 0 }
  - oid: 1.3.6.1.4.1.318.1.1.10.1.3.3.1 # emStatusProbesEntry
    name: ['{2}', 'Probe {index}']
    unless: { 3: 1 }
    ignore: -1
    figures: *probe
  - oid: 1.3.6.1.4.1.318.1.1.10.3.13.1.1 # emsProbeStatusEntry
    name: ['{2}', 'Probe {index}']
    unless: { 10: 1 }
    ignore: -1
    figures:
      - { kind: temperature, unless: { 1.3.6.1.4.1.318.1.1.10.3.12.11.0: 2 }, value: 3 } # emsStatusSysTempUnits
      - { kind: temperature, where: { 1.3.6.1.4.1.318.1.1.10.3.12.11.0: 2 }, value: 3, convert: fahrenheit }
      - { kind: humidity, value: 6 }
  - oid: 1.3.6.1.4.1.318.1.1.10.4.2.3.1 # memSensorsStatusEntry
    name: ['{3}', 'Sensor {index}']
    unless: { 7: 1 }
    ignore: -1
    figures:
      - kind: temperature
        unless: &fahrenheit { 1.3.6.1.4.1.318.1.1.10.4.2.1.0: 2 } # memSensorsStatusSysTempUnits
        value: 5
        state: &alarm { 8: { 2: warning, 3: critical } }
      - { kind: temperature, where: *fahrenheit, value: 5, convert: fahrenheit, state: *alarm }
      - { kind: humidity, value: 6, ignore: 0 }
  - oid: 1.3.6.1.4.1.318.1.1.13.3.2.2.2 # airIRRCUnitStatus, of in-row cooling
    ignore: -1
    figures:
      - { kind: temperature, label: Rack inlet, value: 7, scale: 0.1 }
      - { kind: temperature, label: Supply air, value: 9, scale: 0.1 }
      - { kind: temperature, label: Return air, value: 11, scale: 0.1 }
      - { kind: temperature, label: Entering fluid, value: 24, scale: 0.1 }
      - { kind: temperature, label: Leaving fluid, value: 26, scale: 0.1 }
  - oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1 # coolingUnitStatusAnalogEntry, each with its unit and divisor
    name: '{2}'
    figures: &analog
      - { kind: temperature, where: { 4: '^.?C$', 5: 10 }, value: 3, scale: 0.1 }
      - { kind: humidity, where: { 4: RH, 5: 10 }, value: 3, scale: 0.1 }
      - { kind: humidity, where: { 4: RH, 5: 1 }, value: 3 }
  - { oid: 1.3.6.1.4.1.318.1.1.27.1.6.1.2.1, name: '{2}', figures: *analog } # coolingUnitExtendedAnalogEntry
