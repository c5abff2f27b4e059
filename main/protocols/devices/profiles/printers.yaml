# Supplies and errors come from Printer-MIB. The makers differ in where they name themselves.
name: Printers
match:
  - objectId:
      - 1.3.6.1.4.1.11.2.3.9
      - 1.3.6.1.4.1.253.8
      - 1.3.6.1.4.1.367
      - 1.3.6.1.4.1.641
      - 1.3.6.1.4.1.674.10898
      - 1.3.6.1.4.1.1248
      - 1.3.6.1.4.1.1347
      - 1.3.6.1.4.1.1602
      - 1.3.6.1.4.1.2001
      - 1.3.6.1.4.1.2385
      - 1.3.6.1.4.1.2435
      - 1.3.6.1.4.1.18334
  - has: 1.3.6.1.2.1.43.11.1.1
identity:
  role: printer
  model:
    - 1.3.6.1.4.1.367.3.2.1.1.1.1.0 # Ricoh
    - 1.3.6.1.4.1.1602.1.1.1.1.0 # Canon
    - { from: 1.3.6.1.4.1.11.2.3.9.1.1.7.0, pattern: &id '(?:MDL|MODEL): ?(?:HP |Dell |Xerox )?([^;]+)' } # IEEE 1284 device ids
    - { from: 1.3.6.1.4.1.253.8.51.1.2.1.20.1, pattern: *id }
    - { from: 1.3.6.1.4.1.674.10898.100.2.1.2.1.3.1, pattern: *id }
    - {
        from: 1.3.6.1.2.1.25.3.2.1.3.1,
        pattern: '^(?:HP|Brother|Canon|Dell|EPSON|KONICA MINOLTA|Lexmark|RICOH|SHARP|Samsung|Xerox)? ?([^;]+)',
      } # hrDeviceDescr
    - { from: 1.3.6.1.4.1.2435.2.3.9.1.1.7.0, pattern: *id }
    - from: sysDescr
      pattern: 'PID:(?:HP )?([^,]+)|^(?:Canon|Dell|KONICA MINOLTA|Lexmark|RICOH|SHARP|Xerox) (.+?)(?:;| /| version|$)'
  version:
    - 1.3.6.1.4.1.367.3.2.1.1.1.2.0
    - 1.3.6.1.4.1.1602.1.1.1.4.0
    - 1.3.6.1.4.1.674.10898.100.1.1.1.0
    - 1.3.6.1.4.1.18334.1.1.1.1.6.1.0
    - 1.3.6.1.4.1.2385.2.1.1.2.1.2.1
    - 1.3.6.1.4.1.11.2.3.9.4.2.1.1.3.5.0
    - { from: sysDescr, pattern: '(?:Firmware Ver\.|version |; SS |System Software )([^\s,;]+)' }
  serial:
    - 1.3.6.1.4.1.2435.2.3.9.4.2.1.5.5.1.0
    - 1.3.6.1.2.1.43.5.1.1.17.1 # prtGeneralSerialNumber
    - 1.3.6.1.4.1.367.3.2.1.2.1.4.0
    - 1.3.6.1.4.1.1602.1.2.1.4.0
    - 1.3.6.1.4.1.11.2.3.9.4.2.1.1.3.3.0
    - { from: sysDescr, pattern: '\bSN:(\w+)' }
# Printers list their memory and flash as full.
distrust: [memory, disk]
