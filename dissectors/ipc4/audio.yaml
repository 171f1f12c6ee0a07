# SOF src/include/module/ipc4/base-config.h.
enums:
  channel_config:
    0: MONO
    1: STEREO
    2: 2_POINT_1
    3: 3_POINT_0
    4: 3_POINT_1
    5: QUATRO
    6: 4_POINT_0
    7: 5_POINT_0
    8: 5_POINT_1
    9: DUAL_MONO
    10: I2S_DUAL_STEREO_0
    11: I2S_DUAL_STEREO_1
    12: 7_POINT_1
  interleaving: {0: INTERLEAVED, 1: NONINTERLEAVED}
  sample_type: {0: MSB_INTEGER, 1: LSB_INTEGER, 2: SIGNED_INTEGER, 3: UNSIGNED_INTEGER, 4: FLOAT, 5: A_LAW, 6: MU_LAW}

structs:
  audio_format:
    label: Audio format
    size: 24
    fields:
      - {name: rate, label: Sample rate, offset: 0, unit: Hz}
      - {name: container_bits, label: Container bits, offset: 4}
      - {name: channel_map, label: Channel map, offset: 8, display: hex, doc: "A nibble for each slot, lowest first; 0xf is unused"}
      - {name: channel_config, label: Channel config, offset: 12, enum: channel_config}
      - {name: interleaving, label: Interleaving, offset: 16, enum: interleaving}
      - {name: channels, label: Channels, offset: 20, bits: [7, 0]}
      - {name: valid_bits, label: Valid bits, offset: 20, bits: [15, 8]}
      - {name: sample_type, label: Sample type, offset: 20, bits: [23, 16], enum: sample_type}
