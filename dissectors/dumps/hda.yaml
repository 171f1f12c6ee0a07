# Linux include/sound/hda_register.h and hda_verbs.h; sound/soc/sof/intel/hda.h.
layouts:
  controller:
    - {name: hda.output_streams, label: Output streams, offset: 0, type: u16, bits: [15, 12]}
    - {name: hda.input_streams, label: Input streams, offset: 0, type: u16, bits: [11, 8]}
    - {name: hda.bidirectional_streams, label: Bidirectional streams, offset: 0, type: u16, bits: [7, 3]}
    - {name: hda.wide_addresses, label: 64-bit addresses, offset: 0, type: u16, bits: 0, display: bool}
    - {name: hda.minor, label: Minor version, offset: 2, type: u8}
    - {name: hda.major, label: Major version, offset: 3, type: u8}
    - {name: hda.enabled, label: Out of reset, offset: 8, bits: 0, display: bool}
    - {name: hda.interrupt_control, label: Interrupt control, offset: 0x20, display: hex}
    - {name: hda.interrupt_status, label: Interrupt status, offset: 0x24, display: hex}
    - {name: hda.wall_clock, label: Wall clock, offset: 0x30, doc: Counts at 24 MHz.}
  # These count from the start of a descriptor. Each has one value for every descriptor that is not idle.
  stream:
    - {name: hda.stream.index, label: Descriptor, repeated: true}
    - {name: hda.stream.direction, label: Direction, enum: {0: PLAYBACK, 1: CAPTURE}, repeated: true}
    - {name: hda.stream.reset, label: In reset, offset: 0, bits: 0, display: bool, repeated: true}
    - {name: hda.stream.run, label: Running, offset: 0, bits: 1, display: bool, repeated: true}
    - {name: hda.stream.interrupts, label: Enabled interrupts, offset: 0, bits: [4, 2], display: hex, repeated: true, doc: "1 completion, 2 FIFO error, 4 descriptor error."}
    - {name: hda.stream.tag, label: Stream tag, offset: 0, bits: [23, 20], repeated: true}
    - {name: hda.stream.status, label: Status, offset: 3, type: u8, display: hex, repeated: true}
    - {name: hda.stream.completed, label: Buffer completed, offset: 3, type: u8, bits: 2, display: bool, repeated: true}
    - {name: hda.stream.fifo_error, label: FIFO error, offset: 3, type: u8, bits: 3, display: bool, repeated: true}
    - {name: hda.stream.descriptor_error, label: Descriptor error, offset: 3, type: u8, bits: 4, display: bool, repeated: true}
    - {name: hda.stream.fifo_ready, label: FIFO ready, offset: 3, type: u8, bits: 5, display: bool, repeated: true}
    - {name: hda.stream.position, label: Position, offset: 4, unit: bytes, repeated: true}
    - {name: hda.stream.buffer_length, label: Cyclic buffer length, offset: 8, unit: bytes, repeated: true}
    - {name: hda.stream.last_valid_index, label: Last valid index, offset: 12, type: u16, repeated: true}
    - {name: hda.stream.fifo_size, label: FIFO size, offset: 16, type: u16, unit: bytes, repeated: true}
    - {name: hda.stream.format, label: Format word, offset: 18, type: u16, display: hex, repeated: true}
    - {name: hda.stream.bdl_address, label: BDL address, offset: 24, type: u64, display: hex, repeated: true}
    - {name: hda.stream.rate, label: Sample rate, unit: Hz, repeated: true}
    - {name: hda.stream.bits, label: Sample bits, repeated: true, doc: 0 for a reserved code.}
    - {name: hda.stream.channels, label: Channels, repeated: true}
  list:
    - {name: bdl.entries, label: Entries, doc: Without the all-zero ones at the end.}
    - {name: bdl.total, label: Total length, type: u64, unit: bytes}
  entry:
    - {name: bdl.index, label: Entry, repeated: true}
    - {name: bdl.address, label: Address, offset: 0, type: u64, display: hex, repeated: true}
    - {name: bdl.length, label: Length, offset: 8, unit: bytes, repeated: true}
    - {name: bdl.ioc, label: Interrupt on completion, offset: 12, bits: 0, display: bool, repeated: true}
    - {name: bdl.reserved, label: Reserved bits, offset: 12, bits: [31, 1], display: hex, repeated: true}
