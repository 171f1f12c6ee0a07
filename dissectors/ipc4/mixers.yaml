# SOF src/audio/mixin_mixout/mixin_mixout.h. Mixin and mixout are created with the base config alone.
include: [audio.yaml]

structs:
  output:
    label: Output format
    fields:
      - {name: channel_config, label: Channel config, offset: 40, enum: channel_config}
      - {name: channel_map, label: Channel map, offset: 80, display: hex}

layouts:
  mode:
    - {name: ipc4.mixin.count, label: Count, offset: 0}
  sink:
    - {name: ipc4.mixin.pin, label: Output pin, offset: 0, repeated: true}
    - {name: ipc4.mixin.mode, label: Mode, offset: 4, enum: {0: NORMAL, 1: CHANNEL_REMAPPING}, repeated: true}
    - {name: ipc4.mixin.channels, label: Channels, offset: 8, repeated: true}
    - {name: ipc4.mixin.channel_map, label: Channel map, offset: 12, display: hex, repeated: true}
    - {name: ipc4.mixin.gain, label: Gain, offset: 16, type: u16, repeated: true, doc: "Linear; 1024 is 0 dB"}
    - {name: ipc4.mixin.db, label: Level, type: float, unit: dB, repeated: true, doc: Absent for a muted pin}

dissectors:
  - name: ipc4.mixin.underrun_period
    binds: {ipc4.param: "mixin:0"}
    source: SOF src/audio/mixin_mixout/mixin_mixout.h
    fields:
      - {name: ipc4.mixin.underrun_period, label: Underrun notification period, offset: 0}
    summary: "{ipc4.mixin.underrun_period}"
  - name: ipc4.up_down_mixer
    binds: {ipc4.init: up_down_mixer}
    source: SOF src/audio/up_down_mixer/up_down_mixer_ipc4.h
    fields:
      - {struct: output, name: audio.out, offset: 0}
      - name: ipc4.up_down_mixer.choice
        label: Coefficient choice
        offset: 44
        enum: {0: DEFAULT, 1: CUSTOM, 2: DEFAULT_WITH_CHANNEL_MAP, 3: CUSTOM_WITH_CHANNEL_MAP}
      - {name: ipc4.up_down_mixer.coefficients, label: Coefficients, offset: 48, type: s32, count: 8}
    summary: "output {audio.out.channel_config}"
