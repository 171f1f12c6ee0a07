"""Where the fields lie, as gcc lays out the structs of Linux 6.12 (sof_, avs_) and of the SOF firmware."""

import pytest

from tests.dissectors.ipc4_messages import SAMPLES, dissect

# (sample, upstream struct): {field: (word or payload, first bit, width in bits)}
PLACES = {
    ("create", "ipc4_pipeline_create"): {
        "ipc4.pipeline": ("primary", 16, 8),
        "ipc4.priority": ("primary", 11, 5),
        "ipc4.memory_pages": ("primary", 0, 11),
        "ipc4.global_type": ("primary", 24, 5),
        "ipc4.direction": ("primary", 29, 1),
        "ipc4.target": ("primary", 30, 1),
        "ipc4.core": ("extension", 20, 4),
        "ipc4.low_power": ("extension", 0, 1),
        "ipc4.create.attributes": ("extension", 4, 16),
        "ipc4.create.has_payload": ("extension", 29, 1),
    },
    ("create", "ipc4_pipeline_ext_payload"): {
        "ipc4.create.payload_words": ("payload", 0, 24),
        "ipc4.create.has_objects": ("payload", 24, 1),
    },
    ("create", "ipc4_pipeline_ext_object"): {
        "ipc4.object.last": ("payload", 96, 1),
        "ipc4.object.id": ("payload", 97, 15),
        "ipc4.object.words": ("payload", 112, 16),
    },
    ("delete", "ipc4_pipeline_delete"): {
        "ipc4.pipeline": ("primary", 16, 8),
    },
    ("set_state", "ipc4_pipeline_set_state"): {
        "ipc4.pipeline": ("primary", 16, 8),
        "ipc4.state": ("primary", 0, 16),
        "ipc4.multi": ("extension", 0, 1),
        "ipc4.sync": ("extension", 1, 1),
    },
    ("get_state", "ipc4_pipeline_get_state"): {
        "ipc4.pipeline": ("primary", 0, 8),
    },
    ("get_state", "ipc4_pipeline_get_state_reply"): {
        "ipc4.status": ("reply_primary", 0, 24),
        "ipc4.reply.state": ("reply_extension", 0, 5),
    },
    ("context_size", "ipc4_pipeline_get_context_size"): {
        "ipc4.pipeline": ("primary", 16, 8),
    },
    ("context_size", "ipc4_pipeline_get_context_size_reply"): {
        "ipc4.reply.context_size": ("reply_extension", 0, 16),
    },
    ("chain_dma", "ipc4_chain_dma"): {
        "ipc4.chain.host_dma": ("primary", 0, 5),
        "ipc4.chain.link_dma": ("primary", 8, 5),
        "ipc4.chain.allocate": ("primary", 16, 1),
        "ipc4.chain.enable": ("primary", 17, 1),
        "ipc4.chain.scs": ("primary", 18, 1),
        "ipc4.chain.buffer_bytes": ("extension", 0, 24),
    },
    ("load_library", "ipc4_module_load_library"): {
        "ipc4.load.dma": ("primary", 0, 5),
        "ipc4.library": ("primary", 16, 4),
        "ipc4.load.offset": ("extension", 0, 30),
    },
    ("rom_control", "avs_global_msg"): {
        "ipc4.rom.command": ("primary", 0, 9),
        "ipc4.load.dma": ("primary", 9, 5),
        "ipc4.rom.purge": ("primary", 14, 1),
    },
    ("load_modules", "avs_global_msg"): {
        "ipc4.load.module_count": ("primary", 0, 8),
    },
    ("ipc_gateway", "ipc4_ipcgtw_cmd"): {
        "ipc4.ipc_gateway.command": ("primary", 0, 24),
        "ipc4.ipc_gateway.size": ("extension", 0, 30),
    },
    ("copier", "ipc4_module_init_instance"): {
        "ipc4.module": ("primary", 0, 16),
        "ipc4.instance": ("primary", 16, 8),
        "ipc4.init_words": ("extension", 0, 16),
        "ipc4.pipeline": ("extension", 16, 8),
        "ipc4.core": ("extension", 24, 4),
        "ipc4.domain": ("extension", 28, 1),
        "ipc4.extended_init": ("extension", 29, 1),
    },
    ("bind", "ipc4_module_bind_unbind"): {
        "ipc4.sink.module": ("extension", 0, 16),
        "ipc4.sink.instance": ("extension", 16, 8),
        "ipc4.sink.queue": ("extension", 24, 3),
        "ipc4.source_queue": ("extension", 27, 3),
    },
    ("config_set", "ipc4_cfg_param_id_data"): {
        "ipc4.param": ("extension", 16, 14),
        "ipc4.value": ("extension", 0, 16),
    },
    ("config_get", "ipc4_cfg_param_id_data"): {
        "ipc4.reply.param": ("reply_extension", 16, 14),
        "ipc4.reply.value": ("reply_extension", 0, 16),
    },
    ("fw_config", "ipc4_module_large_config"): {
        "ipc4.config_size": ("extension", 0, 20),
        "ipc4.param": ("extension", 20, 8),
        "ipc4.last_block": ("extension", 28, 1),
        "ipc4.first_block": ("extension", 29, 1),
    },
    ("fw_config", "ipc4_module_large_config_reply"): {
        "ipc4.reply.size": ("reply_extension", 0, 20),
        "ipc4.reply.param": ("reply_extension", 20, 8),
        "ipc4.reply.last_block": ("reply_extension", 28, 1),
        "ipc4.reply.first_block": ("reply_extension", 29, 1),
    },
    ("set_d0ix", "ipc4_module_set_d0ix"): {
        "ipc4.d0ix.wake": ("extension", 0, 1),
        "ipc4.d0ix.streaming": ("extension", 1, 1),
        "ipc4.d0ix.prevent_power_gating": ("extension", 2, 1),
        "ipc4.d0ix.prevent_clock_gating": ("extension", 3, 1),
    },
    ("set_dx", "ipc4_dx_state_info"): {
        "ipc4.dx.core_mask": ("payload", 0, 32),
        "ipc4.dx.on_mask": ("payload", 32, 32),
    },
    ("phrase", "ipc4_voice_cmd_notification"): {
        "ipc4.notification": ("primary", 16, 8),
        "ipc4.phrase.word": ("primary", 0, 16),
        "ipc4.phrase.score": ("extension", 0, 16),
    },
    ("watchdog", "ipc4_watchdog_timeout_notification"): {
        "ipc4.core": ("primary", 0, 4),
        "ipc4.watchdog.first": ("primary", 4, 1),
    },
    ("copier", "sof_ipc4_copier_data"): {
        "ipc4.base.cpc": ("payload", 0, 32),
        "ipc4.base.ibs": ("payload", 32, 32),
        "ipc4.base.obs": ("payload", 64, 32),
        "ipc4.base.pages": ("payload", 96, 32),
        "audio.rate": ("payload", 128, 32),
        "audio.container_bits": ("payload", 160, 32),
        "audio.channel_map": ("payload", 192, 32),
        "audio.channel_config": ("payload", 224, 32),
        "audio.interleaving": ("payload", 256, 32),
        "audio.out.rate": ("payload", 320, 32),
        "ipc4.copier.features": ("payload", 512, 32),
        "ipc4.gateway.node_id": ("payload", 544, 32),
        "ipc4.gateway.buffer_bytes": ("payload", 576, 32),
        "ipc4.gateway.config_words": ("payload", 608, 32),
    },
    ("copier", "ipc4_copier_module_cfg"): {
        "audio.channels": ("payload", 288, 8),
        "audio.valid_bits": ("payload", 296, 8),
        "audio.sample_type": ("payload", 304, 8),
        "ipc4.gateway.type": ("payload", 552, 5),
        "ipc4.gateway.index": ("payload", 544, 8),
    },
    ("alh", "sof_ipc4_alh_configuration_blob"): {
        "ipc4.gateway.low_power_buffer": ("payload", 640, 1),
        "ipc4.gateway.register_file_buffer": ("payload", 641, 1),
        "ipc4.alh.count": ("payload", 672, 32),
        "ipc4.alh.id": ("payload", 704, 32),
        "ipc4.alh.channel_mask": ("payload", 736, 32),
    },
    ("alh_dma", "sof_ipc4_dma_config_tlv"): {
        "ipc4.dma.method": ("payload", 1792, 8),
        "ipc4.dma.host_allocated": ("payload", 1800, 8),
        "ipc4.dma.channel": ("payload", 1824, 32),
        "ipc4.dma.stream": ("payload", 1856, 32),
        "ipc4.dma.device_count": ("payload", 1888, 32),
        "ipc4.dma.device": ("payload", 1920, 32),
        "ipc4.dma.channel_mask": ("payload", 1952, 32),
    },
    ("gain", "ipc4_peak_volume_config"): {
        "ipc4.gain.channel": ("payload", 320, 32),
        "ipc4.gain.volume": ("payload", 352, 32),
        "ipc4.gain.curve": ("payload", 384, 32),
        "ipc4.gain.ramp_time": ("payload", 448, 64),
    },
    ("src", "sof_ipc4_src_data"): {
        "audio.out.rate": ("payload", 320, 32),
    },
    ("asrc", "avs_asrc_cfg"): {
        "audio.out.rate": ("payload", 320, 32),
        "ipc4.asrc.no_jitter_buffer": ("payload", 356, 1),
    },
    ("up_down_mixer", "ipc4_up_down_mixer_module_cfg"): {
        "audio.out.channel_config": ("payload", 320, 32),
        "ipc4.up_down_mixer.choice": ("payload", 352, 32),
        "ipc4.up_down_mixer.coefficients": ("payload", 384, 256),
        "audio.out.channel_map": ("payload", 640, 32),
    },
    ("probe", "sof_ipc4_probe_cfg"): {
        "ipc4.gateway.node_id": ("payload", 320, 32),
        "ipc4.gateway.buffer_bytes": ("payload", 352, 32),
    },
    ("probe_points", "probe_point"): {
        "ipc4.probe.module": ("payload", 0, 16),
        "ipc4.probe.instance": ("payload", 16, 8),
        "ipc4.probe.side": ("payload", 24, 2),
        "ipc4.probe.pin": ("payload", 26, 6),
        "ipc4.probe.purpose": ("payload", 32, 32),
        "ipc4.probe.stream": ("payload", 64, 32),
    },
    ("pins", "sof_ipc4_base_module_cfg_ext"): {
        "ipc4.base.input_pins": ("payload", 320, 16),
        "ipc4.base.output_pins": ("payload", 336, 16),
        "audio.in_pin.index": ("payload", 448, 32),
        "audio.in_pin.buffer_bytes": ("payload", 480, 32),
        "audio.in_pin.rate": ("payload", 512, 32),
        "audio.out_pin.index": ("payload", 960, 32),
        "audio.out_pin.buffer_bytes": ("payload", 992, 32),
        "audio.out_pin.rate": ("payload", 1024, 32),
    },
    ("extended", "ipc4_module_init_ext_init"): {
        "ipc4.extended.rtos_domain": ("payload", 0, 1),
        "ipc4.extended.gna": ("payload", 1, 1),
        "ipc4.extended.has_objects": ("payload", 2, 1),
    },
    ("extended", "ipc4_module_init_ext_obj_dp_data"): {
        "ipc4.object.domain": ("payload", 128, 32),
        "ipc4.object.stack_bytes": ("payload", 160, 32),
        "ipc4.object.heap_bytes": ("payload", 192, 32),
    },
    ("sink_format", "sof_ipc4_copier_config_set_sink_format"): {
        "ipc4.copier.sink_pin": ("payload", 0, 32),
        "audio.source.rate": ("payload", 32, 32),
        "audio.out.rate": ("payload", 224, 32),
    },
    ("data_segment", "ipc4_data_segment_enabled"): {
        "ipc4.gateway.node_id": ("payload", 0, 32),
        "ipc4.copier.segment_bytes": ("payload", 64, 32),
    },
    ("mixer_mode", "ipc4_mixer_mode_config"): {
        "ipc4.mixin.pin": ("payload", 32, 32),
        "ipc4.mixin.mode": ("payload", 64, 32),
        "ipc4.mixin.channels": ("payload", 96, 32),
        "ipc4.mixin.channel_map": ("payload", 128, 32),
        "ipc4.mixin.gain": ("payload", 160, 16),
    },
    ("switch", "sof_ipc4_control_msg_payload"): {
        "ipc4.control.id": ("payload", 0, 16),
        "ipc4.control.count": ("payload", 16, 16),
        "ipc4.control.channel": ("payload", 160, 32),
        "ipc4.control.value": ("payload", 192, 32),
    },
    ("vendor_set", "ipc4_extended_param_id"): {
        "ipc4.vendor.param": ("payload", 0, 8),
        "ipc4.vendor.instance": ("payload", 8, 24),
    },
    ("notification_mask", "ipc4_notification_mask_info"): {
        "fw.notifications.changed": ("payload", 0, 32),
        "fw.notifications.enabled": ("payload", 32, 32),
    },
    ("dma_control", "ipc4_dma_control"): {
        "ipc4.gateway.node_id": ("payload", 0, 32),
        "ipc4.gateway.config_words": ("payload", 32, 32),
    },
    ("enable_logs", "sof_log_state_info"): {
        "fw.log.aging_period": ("payload", 0, 32),
        "fw.log.fifo_full_period": ("payload", 32, 32),
        "fw.log.enable": ("payload", 64, 32),
        "fw.log.priority_masks": ("payload", 96, 512),
    },
    ("modules", "sof_man4_module"): {
        "fw.module.name": ("reply_payload", 64, 64),
        "fw.module.uuid": ("reply_payload", 128, 128),
        "fw.module.entry_point": ("reply_payload", 544, 32),
        "fw.module.affinity": ("reply_payload", 608, 32),
        "fw.module.max_instances": ("reply_payload", 640, 16),
        "fw.module.stack_bytes": ("reply_payload", 656, 16),
    },
    ("libraries", "ipc4_libraries_info"): {
        "fw.library.id": ("reply_payload", 32, 32),
        "fw.library.major": ("reply_payload", 128, 16),
        "fw.library.minor": ("reply_payload", 144, 16),
        "fw.library.hotfix": ("reply_payload", 160, 16),
        "fw.library.build": ("reply_payload", 176, 16),
        "fw.library.modules": ("reply_payload", 192, 32),
    },
    ("pipeline_event", "ipc4_resource_event_data_notification"): {
        "ipc4.pipeline": ("payload", 32, 32),
        "ipc4.event.resource_type": ("payload", 0, 32),
        "ipc4.event.resource_id": ("payload", 32, 32),
        "ipc4.event.type": ("payload", 64, 32),
        "ipc4.event.end_of_stream": ("payload", 128, 32),
        "ipc4.event.mixed": ("payload", 160, 32),
        "ipc4.event.expected": ("payload", 192, 32),
    },
    ("module_error", "ipc4_resource_event_data_notification"): {
        "ipc4.event.error": ("payload", 128, 32),
    },
    ("avs_exception", "avs_notify_msg"): {
        "ipc4.core": ("extension", 0, 2),
        "ipc4.exception.stack_bytes": ("extension", 2, 16),
    },
    ("phrase", "avs_notify_voice_data"): {
        "ipc4.phrase.detector_score": ("payload", 0, 16),
    },
    ("probe_dma", "probe_dma"): {
        "ipc4.probe.stream": ("payload", 0, 32),
        "ipc4.probe.buffer_bytes": ("payload", 32, 32),
    },
    ("probe_list", "sof_ipc_probe_info_params"): {
        "ipc4.probe.count": ("reply_payload", 0, 32),
        "ipc4.probe.module": ("reply_payload", 32, 16),
        "ipc4.probe.purpose": ("reply_payload", 64, 32),
    },
    ("control_event", "sof_ipc4_notify_module_data"): {
        "ipc4.instance": ("payload", 0, 16),
        "ipc4.module": ("payload", 16, 16),
        "ipc4.module_event.id": ("payload", 32, 32),
        "ipc4.module_event.size": ("payload", 64, 32),
    },
}


@pytest.mark.parametrize(("sample", "struct"), PLACES)
def test_fields_lie_where_upstream_has_them(sample, struct):
    spans = {}
    for _, node in dissect(*SAMPLES[sample]).root.walk():
        if node.field:
            spans.setdefault(node.field.name, node.span)
    expected = PLACES[sample, struct]
    assert {name: spans.get(name) for name in expected} == expected
