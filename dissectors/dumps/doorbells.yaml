# Linux sound/soc/sof/intel/hda.h and mtl.h. The offsets are those of Cannon Lake; doorbells.py has the others.
include: [dumps/exception.yaml]

layouts:
  registers:
    - {name: dsp.host.primary, label: Host's primary, offset: 0xd0, bits: [30, 0], display: hex}
    - {name: dsp.host.extension, label: Host's extension, offset: 0xd8, bits: [30, 0], display: hex}
    - {name: dsp.host.busy, label: Waiting for the DSP, offset: 0xd0, bits: 31, display: bool}
    - {name: dsp.host.done, label: Done but not yet seen by the host, offset: 0xd4, bits: 31, display: bool}
    - {name: dsp.target.primary, label: DSP's primary, offset: 0xc0, bits: [30, 0], display: hex}
    - {name: dsp.target.extension, label: DSP's extension, offset: 0xc8, bits: [30, 0], display: hex}
    - {name: dsp.target.busy, label: Waiting for the host, offset: 0xc0, bits: 31, display: bool}
    - {name: dsp.control.busy, label: Interrupt on a DSP message, offset: 0xe8, bits: 0, display: bool}
    - {name: dsp.control.done, label: Interrupt on done, offset: 0xe8, bits: 1, display: bool}
  derived:
    - {name: dsp.generation, label: Generation, type: string, doc: Judged by which registers are in use.}
    - {name: dsp.host.type, label: Host's message, type: string, doc: Where the registers hold an IPC4 header.}
    - {name: dsp.target.type, label: DSP's message, type: string}
    - {name: dsp.panic_code, label: Panic, enum: panic_code, doc: IPC3 firmware rings with it when it crashes.}
