# SOF src/include/ipc4/probe.h.
layouts:
  # From the node id.
  dma_buffer:
    - {name: ipc4.gateway.buffer_bytes, label: DMA buffer, offset: 4, unit: bytes}
  answer:
    - {name: ipc4.probe.count, label: Count, offset: 0}
  dma_name:
    - {name: ipc4.probe.stream, label: Stream tag or node id, offset: 0, repeated: true}
  dma:
    - dma_name
    - {name: ipc4.probe.buffer_bytes, label: DMA buffer, offset: 4, unit: bytes, repeated: true}
  point:
    - {name: ipc4.probe.module, label: Module, offset: 0, bits: [15, 0], repeated: true}
    - {name: ipc4.probe.instance, label: Instance, offset: 0, bits: [23, 16], repeated: true}
    - {name: ipc4.probe.side, label: Side, offset: 0, bits: [25, 24], enum: {0: INPUT, 1: OUTPUT, 2: INTERNAL}, repeated: true}
    - {name: ipc4.probe.pin, label: Pin, offset: 0, bits: [31, 26], repeated: true}
  connection:
    - point
    - {name: ipc4.probe.purpose, label: Purpose, offset: 4, enum: {0: EXTRACTION, 1: INJECTION}, repeated: true}
    - {name: ipc4.probe.stream, label: Stream tag or node id, offset: 8, repeated: true}
