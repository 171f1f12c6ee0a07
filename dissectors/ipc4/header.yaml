# SOF src/include/ipc4/header.h, error_status.h and notification.h.
# The withdrawn status codes are named only in Linux sound/soc/sof/ipc4.c.
include: [errno.yaml]

enums:
  global_type:
    0: GLB_BOOT_CONFIG
    1: GLB_ROM_CONTROL
    2: GLB_IPCGATEWAY_CMD
    13: GLB_PERF_MEASUREMENTS_CMD
    14: GLB_CHAIN_DMA
    15: GLB_LOAD_MULTIPLE_MODULES
    16: GLB_UNLOAD_MULTIPLE_MODULES
    17: GLB_CREATE_PIPELINE
    18: GLB_DELETE_PIPELINE
    19: GLB_SET_PIPELINE_STATE
    20: GLB_GET_PIPELINE_STATE
    21: GLB_GET_PIPELINE_CONTEXT_SIZE
    22: GLB_SAVE_PIPELINE
    23: GLB_RESTORE_PIPELINE
    24: GLB_LOAD_LIBRARY
    25: GLB_LOAD_LIBRARY_PREPARE
    26: GLB_INTERNAL_MESSAGE
    27: GLB_NOTIFICATION
    31: GLB_ENTER_GDB
  module_type:
    0: MOD_INIT_INSTANCE
    1: MOD_CONFIG_GET
    2: MOD_CONFIG_SET
    3: MOD_LARGE_CONFIG_GET
    4: MOD_LARGE_CONFIG_SET
    5: MOD_BIND
    6: MOD_UNBIND
    7: MOD_SET_DX
    8: MOD_SET_D0IX
    9: MOD_ENTER_MODULE_RESTORE
    10: MOD_EXIT_MODULE_RESTORE
    11: MOD_DELETE_INSTANCE
  notification_type:
    4: PHRASE_DETECTED
    5: RESOURCE_EVENT
    6: LOG_BUFFER_STATUS
    7: TIMESTAMP_CAPTURED
    8: FW_READY
    9: FW_AUD_CLASS_RESULT
    10: EXCEPTION_CAUGHT
    12: MODULE_NOTIFICATION
    13: UAOL_EVENT
    14: PROBE_DATA_AVAILABLE
    15: WATCHDOG_TIMEOUT
    16: MANAGEMENT_SERVICE
  status:
    0: SUCCESS
    1: [ERROR_INVALID_PARAM, a value in the request is not acceptable]
    2: [UNKNOWN_MESSAGE_TYPE, the firmware does not know this message]
    3: [OUT_OF_MEMORY, an allocation on the DSP failed]
    4: [BUSY, the resource is still in use]
    5: [BAD_STATE, the firmware cannot do this in its present state]
    6: [FAILURE, the handler failed without saying why]
    7: [INVALID_REQUEST, the target cannot do this at all or not in its present state]
    8: [STAGE_UNINITIALIZED, "withdrawn code: a stage was not set up"]
    9: [INVALID_RESOURCE_ID, "the id is unknown or taken, or a module refused its configuration"]
    10: [RESOURCE_ID_EXISTS, the id is taken]
    11: [OUT_OF_MIPS, "withdrawn code: the DSP has too few cycles left"]
    12: [INVALID_RESOURCE_STATE, the target is in the wrong state]
    13: [POWER_TRANSITION_FAILED, the DSP could not change its power state]
    14: [INVALID_MANIFEST, the library's manifest is not valid]
    15: [UNAVAILABLE, this firmware build lacks the feature]
    42: [LOAD_ADDRESS_OUT_OF_RANGE, the image would be loaded outside the allowed memory]
    44: [CSE_VALIDATION_FAILED, the security engine rejected the image]
    100: [MOD_MGMT_ERROR, module management failed]
    101: [MOD_LOAD_CL_FAILED, the code loader could not transfer the module]
    102: [MOD_LOAD_INVALID_HASH, the module's hash does not match]
    103: [MOD_INSTANCE_EXISTS, the module still has an instance]
    104: [MOD_NOT_INITIALIZED, the module instance could not be created]
    105: [OUT_OF_MIPS, "withdrawn code: the DSP has too few cycles left"]
    106: [CONFIG_GET_ERROR, "withdrawn code: the parameter could not be read"]
    107: [CONFIG_SET_ERROR, "withdrawn code: the parameter could not be set"]
    108: [LARGE_CONFIG_GET_ERROR, "withdrawn code: the parameter could not be read"]
    109: [LARGE_CONFIG_SET_ERROR, "withdrawn code: the parameter could not be set"]
    110: [MOD_INVALID_ID, no such module or instance]
    111: [MOD_INST_INVALID_ID, no such instance of the module]
    112: [QUEUE_INVALID_ID, the module has no such pin]
    113: [QUEUE_DST_INVALID_ID, the sink has no such pin]
    114: [BIND_UNBIND_DST_SINK_UNSUPPORTED, "withdrawn code: the sink cannot be bound"]
    115: [UNLOAD_INST_EXISTS, "withdrawn code: the module still has an instance"]
    116: [INVALID_CORE_ID, no such DSP core]
    117: [PROBE_DMA_INJECTION_BUFFER_TOO_SMALL, the probe's injection buffer is too small]
    118: [PROBE_DMA_EXTRACTION_BUFFER_TOO_SMALL, the probe's extraction buffer is too small]
    120: [INVALID_CONFIG_PARAM_ID, the module does not take this parameter]
    121: [INVALID_CONFIG_DATA_LEN, the parameter has the wrong length]
    122: [INVALID_CONFIG_DATA_STRUCT, the parameter is malformed]
    140: [GATEWAY_NOT_INITIALIZED, the gateway could not be set up]
    141: [GATEWAY_NOT_EXIST, no such gateway]
    142: [GATEWAY_STATE_NOT_SET, the gateway did not change its state]
    143: [GATEWAY_NOT_ALLOCATED, the gateway has no DMA]
    150: [SCLK_ALREADY_RUNNING, the bit clock runs already]
    151: [MCLK_ALREADY_RUNNING, the master clock runs already]
    152: [NO_RUNNING_SCLK, the bit clock is not running]
    153: [NO_RUNNING_MCLK, the master clock is not running]
    160: [PIPELINE_NOT_INITIALIZED, "withdrawn code: the pipeline was not set up"]
    161: [PIPELINE_NOT_EXIST, "withdrawn code: no such pipeline"]
    162: [PIPELINE_SAVE_FAILED, "withdrawn code: the pipeline could not be saved"]
    163: [PIPELINE_RESTORE_FAILED, "withdrawn code: the pipeline could not be restored"]
    164: [PIPELINE_STATE_NOT_SET, a component of the pipeline failed its trigger]
    165: [PIPELINE_ALREADY_EXISTS, "withdrawn code: the pipeline id is taken"]
    3018: [INVALID_CHAIN_STATE_TRANSITION, the DMA chain cannot make this change]

layouts:
  common:
    - {name: ipc4.target, label: Target, primary: 30, enum: {0: GLOBAL, 1: MODULE}}
    - {name: ipc4.direction, label: Direction, primary: 29, enum: {0: REQUEST, 1: REPLY}}
  global:
    - {name: ipc4.global_type, label: Type, primary: [28, 24], enum: global_type}
  module:
    - {name: ipc4.module_type, label: Type, primary: [28, 24], enum: module_type}
  address:
    - {name: ipc4.instance, label: Instance, primary: [23, 16]}
    - {name: ipc4.module, label: Module, primary: [15, 0], doc: "Library number << 12, plus the index in its manifest"}
  notification:
    - {name: ipc4.notification, label: Notification, primary: [23, 16], enum: notification_type}
  reply:
    - {name: ipc4.reply.target, label: Target, reply_primary: 30, enum: {0: GLOBAL, 1: MODULE}}
    - {name: ipc4.reply.type, label: Type, reply_primary: [28, 24]}
    - {name: ipc4.status, label: Status, reply_primary: [23, 0], enum: status}
    - {name: ipc4.reply.extension, label: Extension, reply_extension: [29, 0], display: hex}
