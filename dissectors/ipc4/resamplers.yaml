# SOF src/audio/src/src_ipc.h and src/audio/asrc/asrc_ipc4.h.
structs:
  output:
    label: Output format
    fields: [{name: rate, label: Sample rate, offset: 0, unit: Hz}]

layouts:
  src:
    - {struct: output, name: audio.out, offset: 40}
  asrc:
    - src
    - {name: ipc4.asrc.mode, label: Mode, offset: 44, bits: [1, 0], enum: {1: [PUSH, playback], 2: [PULL, capture]}}
    - {name: ipc4.asrc.no_jitter_buffer, label: Jitter buffer disabled, offset: 44, bits: 4, display: bool}
