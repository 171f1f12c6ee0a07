# SOF src/include/ipc4/base_fw.h. A layout named after a TLV type decodes its value.
enums:
  fw_config:
    0: FW_VERSION
    1: MEMORY_RECLAIMED
    2: SLOW_CLOCK_FREQ_HZ
    3: FAST_CLOCK_FREQ_HZ
    4: DMA_BUFFER_CONFIG
    5: ALH_SUPPORT_LEVEL
    6: DL_MAILBOX_BYTES
    7: UL_MAILBOX_BYTES
    8: TRACE_LOG_BYTES
    9: MAX_PPL_COUNT
    10: MAX_ASTATE_COUNT
    11: MAX_MODULE_PIN_COUNT
    12: MODULES_COUNT
    13: MAX_MOD_INST_COUNT
    14: MAX_LL_TASKS_PER_PRI_COUNT
    15: LL_PRI_COUNT
    16: MAX_DP_TASKS_COUNT
    17: MAX_LIBS_COUNT
    18: SCHEDULER_CONFIGURATION
    19: XTAL_FREQ_HZ
    20: CLOCKS_CONFIGURATION
    21: UAOL_SUPPORT
    22: POWER_GATING_POLICY
    23: ASSERT_MODE
    24: TELEMETRY_BUFFER_SIZE
    25: BUS_HARDWARE_ID
    26: DEBUG_WINDOW_SIZE
    27: KPB_RT_SINK_COUNT
    28: DMI_FORCE_L1_EXIT
    29: FW_CONTEXT_SAVE
    33: MIN_HOST_BUFFER_PERIODS
    35: SOF_INFO
  hw_config:
    0: CAVS_VER
    1: DSP_CORES
    2: MEM_PAGE_BYTES
    3: TOTAL_PHYS_MEM_PAGES
    4: I2S_CAPS
    5: GPDMA_CAPS
    6: GATEWAY_COUNT
    7: HP_EBB_COUNT
    8: LP_EBB_COUNT
    9: EBB_SIZE_BYTES
    10: UAOL_CAPS
    11: INTEL_MIC_PRIVACY_CAPS

layouts:
  headers:
    - {name: fw.tlv_type, label: Type, offset: 0, enum: fw_config, repeated: true}
    - {name: hw.tlv_type, label: Type, offset: 0, enum: hw_config, repeated: true}

  FW_VERSION:
    - {name: fw.major, label: Major version, offset: 0, type: u16}
    - {name: fw.minor, label: Minor version, offset: 2, type: u16}
    - {name: fw.hotfix, label: Hotfix, offset: 4, type: u16}
    - {name: fw.build, label: Build, offset: 6, type: u16}
    - {name: fw.version, label: Firmware version, type: string}
  SCHEDULER_CONFIGURATION:
    - {name: fw.tick.multiplier, label: Tick multiplier, offset: 0}
    - {name: fw.tick.divider, label: Tick divider, offset: 4}
    - {name: fw.tick.source, label: Tick source, offset: 8, enum: {1: LOW_POWER_TIMER, 2: DMA_GATEWAY}}
  MEMORY_RECLAIMED: [{name: fw.memory_reclaimed, label: Memory reclaimed, offset: 0, display: bool}]
  SLOW_CLOCK_FREQ_HZ: [{name: fw.slow_clock, label: Slow clock, offset: 0, unit: Hz, repeated: true, doc: SOF can report it twice}]
  FAST_CLOCK_FREQ_HZ: [{name: fw.fast_clock, label: Fast clock, offset: 0, unit: Hz}]
  ALH_SUPPORT_LEVEL: [{name: fw.alh_support, label: ALH support level, offset: 0, display: hex}]
  DL_MAILBOX_BYTES: [{name: fw.downlink_mailbox_bytes, label: Host-to-DSP mailbox, offset: 0, unit: bytes}]
  UL_MAILBOX_BYTES: [{name: fw.uplink_mailbox_bytes, label: DSP-to-host mailbox, offset: 0, unit: bytes}]
  TRACE_LOG_BYTES: [{name: fw.log_bytes, label: Log buffer, offset: 0, unit: bytes}]
  MAX_PPL_COUNT: [{name: fw.max_pipelines, label: Most pipelines, offset: 0}]
  MAX_ASTATE_COUNT: [{name: fw.max_astates, label: Most A-states, offset: 0}]
  MAX_MODULE_PIN_COUNT: [{name: fw.max_pins, label: Most pins of a module, offset: 0}]
  MODULES_COUNT: [{name: fw.reported_modules, label: Modules, offset: 0, doc: SOF always says 5}]
  MAX_MOD_INST_COUNT: [{name: fw.max_instances, label: Most module instances, offset: 0}]
  MAX_LL_TASKS_PER_PRI_COUNT: [{name: fw.max_ll_tasks, label: Most LL tasks of one priority, offset: 0}]
  LL_PRI_COUNT: [{name: fw.ll_priorities, label: LL priorities, offset: 0}]
  MAX_DP_TASKS_COUNT: [{name: fw.max_dp_tasks, label: Most DP tasks, offset: 0}]
  MAX_LIBS_COUNT: [{name: fw.max_libraries, label: Most libraries, offset: 0}]
  XTAL_FREQ_HZ: [{name: fw.crystal_clock, label: Crystal clock, offset: 0, unit: Hz}]
  UAOL_SUPPORT: [{name: fw.usb_offload, label: USB audio offload, offset: 0, display: bool}]
  POWER_GATING_POLICY: [{name: fw.power_gating_policy, label: Power gating policy, offset: 0, display: hex}]
  ASSERT_MODE: [{name: fw.assert_mode, label: Assert mode, offset: 0}]
  TELEMETRY_BUFFER_SIZE: [{name: fw.telemetry_buffer_size, label: Telemetry buffer size, offset: 0}]
  DEBUG_WINDOW_SIZE: [{name: fw.debug_window_size, label: Debug window size, offset: 0}]
  KPB_RT_SINK_COUNT: [{name: fw.kpb_sinks, label: KPB real-time sinks, offset: 0}]
  DMI_FORCE_L1_EXIT: [{name: fw.force_l1_exit, label: Force DMI L1 exit, offset: 0}]
  FW_CONTEXT_SAVE: [{name: fw.context_save, label: Saves its context, offset: 0, display: bool}]
  MIN_HOST_BUFFER_PERIODS: [{name: fw.min_host_periods, label: Fewest host buffer periods, offset: 0}]

  CAVS_VER: [{name: hw.version, label: Hardware version, offset: 0, display: hex}]
  DSP_CORES: [{name: hw.cores, label: DSP cores, offset: 0}]
  MEM_PAGE_BYTES: [{name: hw.page_bytes, label: Memory page, offset: 0, unit: bytes}]
  TOTAL_PHYS_MEM_PAGES: [{name: hw.pages, label: Memory pages, offset: 0}]
  I2S_CAPS: [{name: hw.i2s_version, label: I2S version, offset: 0, display: hex}]
  GATEWAY_COUNT: [{name: hw.gateways, label: Gateways, offset: 0}]
  HP_EBB_COUNT: [{name: hw.hp_banks, label: High-power SRAM banks, offset: 0}]
  LP_EBB_COUNT: [{name: hw.lp_banks, label: Low-power SRAM banks, offset: 0}]
  EBB_SIZE_BYTES: [{name: hw.bank_bytes, label: SRAM bank, offset: 0, unit: bytes}]
