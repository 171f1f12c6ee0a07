# Linux include/sound/sof/header.h. A command's key is its class and command: bits 31:16.
include: [errno.yaml]

enums:
  class:
    0x1: GLB_REPLY
    0x2: GLB_COMPOUND
    0x3: GLB_TPLG_MSG
    0x4: GLB_PM_MSG
    0x5: GLB_COMP_MSG
    0x6: GLB_STREAM_MSG
    0x7: FW_READY
    0x8: GLB_DAI_MSG
    0x9: GLB_TRACE_MSG
    0xa: GLB_GDB_DEBUG
    0xb: GLB_TEST_MSG
    0xc: GLB_PROBE
    0xd: GLB_DEBUG
  command:
    0x1000: [GLB_REPLY, generic reply]
    0x2000: [GLB_COMPOUND, several commands in one message]
    0x3001: [TPLG_COMP_NEW, create a component]
    0x3002: [TPLG_COMP_FREE, free a component]
    0x3003: [TPLG_COMP_CONNECT, connect a component and a buffer]
    0x3010: [TPLG_PIPE_NEW, create a pipeline]
    0x3011: [TPLG_PIPE_FREE, free a pipeline]
    0x3012: [TPLG_PIPE_CONNECT, connect two pipelines]
    0x3013: [TPLG_PIPE_COMPLETE, finish building a pipeline]
    0x3020: [TPLG_BUFFER_NEW, create a buffer]
    0x3021: [TPLG_BUFFER_FREE, free a buffer]
    0x4001: [PM_CTX_SAVE, prepare for power-off]
    0x4002: [PM_CTX_RESTORE, resume after power-on]
    0x4003: [PM_CTX_SIZE, ask for the size of the saved context]
    0x4004: [PM_CLK_SET, set a clock]
    0x4005: [PM_CLK_GET, read a clock]
    0x4006: [PM_CLK_REQ, request a clock]
    0x4007: [PM_CORE_ENABLE, switch cores on or off]
    0x4008: [PM_GATE, set power gating]
    0x5001: [COMP_SET_VALUE, set a control]
    0x5002: [COMP_GET_VALUE, read a control]
    0x5003: [COMP_SET_DATA, set a binary control]
    0x5004: [COMP_GET_DATA, read a binary control]
    0x5005: [COMP_NOTIFICATION, a component's event]
    0x6001: [STREAM_PCM_PARAMS, set a stream's format]
    0x6002: [STREAM_PCM_PARAMS_REPLY, a stream's format was set]
    0x6003: [STREAM_PCM_FREE, release a stream]
    0x6004: [STREAM_TRIG_START, start a stream]
    0x6005: [STREAM_TRIG_STOP, stop a stream]
    0x6006: [STREAM_TRIG_PAUSE, pause a stream]
    0x6007: [STREAM_TRIG_RELEASE, resume a paused stream]
    0x6008: [STREAM_TRIG_DRAIN, drain a stream]
    0x6009: [STREAM_TRIG_XRUN, underrun or overrun]
    0x600a: [STREAM_POSITION, stream position]
    0x6010: [STREAM_VORBIS_PARAMS, set a Vorbis stream's format]
    0x6011: [STREAM_VORBIS_FREE, release a Vorbis stream]
    0x7000: [FW_READY, firmware booted]
    0x8001: [DAI_CONFIG, configure a DAI]
    0x8002: [DAI_LOOPBACK, set a DAI's loopback]
    0x9001: [TRACE_DMA_PARAMS, set up the log DMA]
    0x9002: [TRACE_DMA_POSITION, log DMA position]
    0x9003: [TRACE_DMA_PARAMS_EXT, set up the log DMA]
    0x9004: [TRACE_FILTER_UPDATE, change log levels]
    0x9005: [TRACE_DMA_FREE, release the log DMA]
    0xa000: [GLB_GDB_DEBUG, enter the GDB stub]
    0xb001: [TEST_IPC_FLOOD, flood test]
    0xc001: [PROBE_INIT, start probes]
    0xc002: [PROBE_DEINIT, stop probes]
    0xc003: [PROBE_DMA_ADD, add probe DMAs]
    0xc004: [PROBE_DMA_INFO, list probe DMAs]
    0xc005: [PROBE_DMA_REMOVE, remove probe DMAs]
    0xc006: [PROBE_POINT_ADD, add probe points]
    0xc007: [PROBE_POINT_INFO, list probe points]
    0xc008: [PROBE_POINT_REMOVE, remove probe points]
    0xd001: [DEBUG_MEM_USAGE, read memory usage]

layouts:
  header:
    - {name: ipc3.class, label: Class, primary: [31, 28], enum: class}
    - {name: ipc3.command, label: Command, primary: [31, 16], enum: command, display: hex}
    - {name: ipc3.id, label: Message id, primary: [15, 0]}
  # Every reply begins as struct sof_ipc_reply.
  reply:
    - {name: ipc3.error, label: Error, offset: 8, type: s32, enum: errno, doc: "As the reply itself holds it; 0 is success."}
