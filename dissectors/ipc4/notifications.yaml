# SOF src/include/ipc4/notification.h and header.h.
enums:
  resource_type: {0: MODULE_INSTANCE, 1: PIPELINE, 2: GATEWAY, 3: EDF_TASK, 4: INVALID}
  event_type:
    0: BUDGET_VIOLATION
    1: MIXER_UNDERRUN_DETECTED
    2: STREAM_DATA_SEGMENT
    3: PROCESS_DATA_ERROR
    4: STACK_OVERFLOW
    5: BUFFERING_MODE_CHANGED
    6: GATEWAY_UNDERRUN_DETECTED
    7: GATEWAY_OVERRUN_DETECTED
    8: EDF_DOMAIN_UNSTABLE
    9: WATCHDOG_EVENT
    10: GATEWAY_HIGH_THRES
    11: GATEWAY_LOW_THRES
    12: I2S_BCE_DETECTED
    13: I2S_CLK_STATE_CHANGED
    14: I2S_SINK_MODE_CHANGED
    15: I2S_SOURCE_MODE_CHANGED
    16: SRE_DRIFT_TOO_HIGH
    17: TELEMETRY_DATA_STATUS
    18: SNDW_DEBUG_INFO
    19: INVALID

layouts:
  ready:
    - {name: ipc4.libraries_restored, label: Libraries restored, primary: 15, display: bool}
  exception:
    - {name: ipc4.core, label: Core, extension: [29, 0]}
  # Linux sound/soc/intel/avs/messages.h.
  avs_exception:
    - {name: ipc4.exception.stack_bytes, label: Stack dump, extension: [17, 2], unit: bytes}
    - {name: ipc4.core, label: Core, extension: [1, 0]}
  resource_event:
    - {name: ipc4.event.resource_type, label: Resource type, offset: 0, enum: resource_type}
    - {name: ipc4.event.resource_id, label: Resource id, offset: 4, display: hex}
    - {name: ipc4.event.type, label: Event, offset: 8, enum: event_type}
  # The order of the halves since firmware v2.7, which is older than any event that names a module.
  module_resource:
    - {name: ipc4.module, label: Module, offset: 4, bits: [15, 0]}
    - {name: ipc4.instance, label: Instance, offset: 4, bits: [31, 16]}
  pipeline_resource:
    - {name: ipc4.pipeline, label: Pipeline, offset: 4}
  mixer_underrun:
    - {name: ipc4.event.end_of_stream, label: End of stream, offset: 16, display: bool}
    - {name: ipc4.event.mixed, label: Data mixed, offset: 20}
    - {name: ipc4.event.expected, label: Data expected, offset: 24}
  process_error:
    - {name: ipc4.event.error, label: Error code, offset: 16, type: s32}
  other_event:
    - {name: ipc4.event.data, label: Data, offset: 16, count: 6, display: hex}
  module_event:
    - {name: ipc4.instance, label: Instance, offset: 0, bits: [15, 0]}
    - {name: ipc4.module, label: Module, offset: 0, bits: [31, 16]}
    - {name: ipc4.module_event.id, label: Event id, offset: 4, display: hex, doc: "0xa15a0000 plus a parameter id: a control changed"}
    - {name: ipc4.module_event.size, label: Data size, offset: 8, unit: bytes}
  module_event_data:
    - {name: ipc4.module_event.data, label: Data, offset: 0, type: bytes}

dissectors:
  - name: ipc4.phrase_detected
    binds: {ipc4.notification: 4}
    source: SOF src/include/ipc4/notification.h
    fields:
      - {name: ipc4.phrase.word, label: Word id, primary: [15, 0]}
      - {name: ipc4.phrase.score, label: Score, extension: [15, 0]}
    payload:
      - {name: ipc4.phrase.detector_score, label: Detector's score, offset: 0, type: u16, doc: Read by the avs driver}
    summary: ["word {ipc4.phrase.word}", "score {ipc4.phrase.score}"]
  - name: ipc4.log_buffer_status
    binds: {ipc4.notification: 6}
    source: Linux include/sound/sof/ipc4/header.h
    fields:
      - {name: ipc4.core, label: Core, primary: [15, 12]}
    summary: "core {ipc4.core}"
  - name: ipc4.watchdog_timeout
    binds: {ipc4.notification: 15}
    source: SOF src/include/ipc4/notification.h
    fields:
      - {name: ipc4.watchdog.first, label: First timeout, primary: 4, display: bool}
      - {name: ipc4.core, label: Core, primary: [3, 0]}
    summary: ["core {ipc4.core}", "first timeout: {ipc4.watchdog.first}"]
