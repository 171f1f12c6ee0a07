# Linux include/sound/sof/stream.h; the channel positions are control.h's.
include: [common.yaml]

enums:
  channel:
    0: UNKNOWN
    1: NA
    2: MONO
    3: FL
    4: FR
    5: RL
    6: RR
    7: FC
    8: LFE
    9: SL
    10: SR
    11: RC
    12: FLC
    13: FRC
    14: RLC
    15: RRC
    16: FLW
    17: FRW
    18: FLH
    19: FCH
    20: FRH
    21: TC
    22: TFL
    23: TFR
    24: TFC
    25: TRL
    26: TRR
    27: TRC
    28: TFLC
    29: TFRC
    30: TSL
    31: TSR
    32: LLFE
    33: RLFE
    34: BC
    35: BLC
    36: BRC

structs:
  position_flags:
    label: Flags
    size: 4
    fields:
      - {name: flags, label: Flag word, offset: 0, display: hex, doc: SOF_TIME_ bits.}
      - {name: host_valid, label: Host position valid, offset: 0, bits: 8, display: bool}
      - {name: dai_valid, label: DAI position valid, offset: 0, bits: 9, display: bool}
      - {name: wall_clock_valid, label: Wall clock valid, offset: 0, bits: 10, display: bool}
      - {name: timestamp_valid, label: Timestamp valid, offset: 0, bits: 11, display: bool}

layouts:
  params:
    - target
    - {name: ipc3.pcm.stop_on_xrun, label: Stop on an xrun, offset: 12, bits: 0, display: bool}
    - {struct: host_buffer, name: ipc3.host_buffer, offset: 28}
    - {name: ipc3.direction, label: Direction, offset: 56, enum: direction}
    - {name: ipc3.frame_format, label: Frame format, offset: 60, enum: frame_format}
    - {name: ipc3.pcm.buffer_format, label: Buffer format, offset: 64, enum: {0: INTERLEAVED, 1: NONINTERLEAVED}}
    - {name: audio.rate, label: Sample rate, offset: 68, unit: Hz}
    - {name: ipc3.pcm.stream_tag, label: Stream tag, offset: 72, type: u16}
    # A 16-bit member, read from its word so that the name has one type in both protocols.
    - {name: audio.channels, label: Channels, offset: 72, bits: [31, 16]}
    - {name: ipc3.pcm.valid_bytes, label: Valid bytes, offset: 76, type: u16}
    - {name: ipc3.pcm.container_bytes, label: Container bytes, offset: 78, type: u16}
    - {name: ipc3.pcm.period_size, label: Host period, offset: 80, unit: bytes}
    - {name: ipc3.pcm.no_position, label: No position notifications, offset: 84, type: u16, display: bool}
    - {name: ipc3.pcm.continuous_position, label: Continuous position updates, offset: 86, type: u8, display: bool}
    - {name: ipc3.pcm.extended_size, label: Extended data size, offset: 88, type: u16, unit: bytes}
    - {name: ipc3.pcm.channel_map, label: Channel map, offset: 92, type: u16, count: 8, enum: channel}
  params_extra:
    - {name: ipc3.pcm.extended, label: Extended data, offset: 108, type: bytes, doc: A compressed stream's snd_codec.}
    - {name: audio.valid_bits, label: Valid bits}
    - {name: audio.container_bits, label: Container bits}
  params_reply:
    - name: ipc3.pcm.position_offset
      label: Position offset
      offset: 16
      doc: Where in the stream window the firmware keeps this stream's position.
  position:
    - {name: ipc3.position.comp_id, label: Host component id, offset: 12}
    - {struct: position_flags, name: ipc3.position, offset: 16}
    - {name: ipc3.position.wall_clock_rate, label: Wall clock rate, offset: 20, unit: Hz}
    - {name: ipc3.position.timestamp_resolution, label: Timestamp resolution, offset: 24, unit: ns}
    - {name: ipc3.position.host, label: Host position, offset: 28, type: u64, unit: bytes}
    - {name: ipc3.position.dai, label: DAI position, offset: 36, type: u64, unit: bytes}
    - {name: ipc3.position.component, label: Component position, offset: 44, type: u64, unit: bytes}
    - {name: ipc3.position.wall_clock, label: Wall clock, offset: 52, type: u64}
    - {name: ipc3.position.timestamp, label: Timestamp, offset: 60, type: u64}
    - {name: ipc3.xrun.comp_id, label: Xrun component id, offset: 68}
    - {name: ipc3.xrun.size, label: Xrun size, offset: 72, type: s32, unit: bytes, doc: Negative for an underrun.}
