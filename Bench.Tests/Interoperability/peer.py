"""Reads and writes files with PhysioNet's wfdb package and with pyEDFlib, for InteroperabilityTests. It answers in JSON."""

import json
import sys

try:
    import numpy as np
    import pyedflib
    import wfdb
    import wfdb.processing
except Exception as failure:  # With pandas 3, importing wfdb 4.3.0 raises a TypeError.
    print(failure, file=sys.stderr)
    sys.exit(77)


def signal(name, rate_hz, values):
    return {"name": name or "", "rateHz": rate_hz, "values": [value if np.isfinite(value) else "NaN" for value in values.tolist()]}


def read(*paths):
    """The signals of each record, by its header, or of each EDF or BDF file."""
    return [read_wfdb(path[:-4]) if path.endswith(".hea") else read_edf(path) for path in paths]


def read_wfdb(stem):
    record = wfdb.rdrecord(stem, smooth_frames=False)
    return list(map(signal, record.sig_name, [record.fs * count for count in record.samps_per_frame], record.e_p_signal))


def read_edf(path):
    with pyedflib.EdfReader(path) as file:
        return [signal(file.getLabel(i), file.getSampleFrequency(i), file.readSignal(i)) for i in range(file.signals_in_file)]


def labels(*paths):
    """The labels of each annotation file."""
    files = [wfdb.rdann(*path.rsplit(".", 1), return_label_elements=["label_store"]) for path in paths]
    return [
        [
            {"timeSeconds": int(sample) / file.fs, "code": int(code), "text": text}
            for sample, code, text in zip(file.sample, file.label_store, file.aux_note)
        ]
        for file in files
    ]


def write(folder):
    """Writes noise in each WFDB format that the package can, in each kind of EDF, and some labels. Returns the paths."""
    noise = np.random.default_rng(1).uniform(-1, 1, (501, 3))
    with_gap = noise.copy()
    with_gap[5:9, 1] = np.nan
    paths = []
    for fmt in ["16", "24", "32", "80", "212"]:
        wfdb.wrsamp("w" + fmt, 360, ["mV", "uV", "mmHg"], ["II", "V5", "ABP"], with_gap, fmt=[fmt] * 3, write_dir=folder)
        paths.append(f"{folder}/w{fmt}.hea")

    for kind, name in enumerate(["plain.edf", "plus.edf", "plain.bdf", "plus.bdf"]):
        paths.append(f"{folder}/{name}")
        with pyedflib.EdfWriter(paths[-1], 2, kind) as file:
            ranges = dict(dimension="mV", physical_min=5, physical_max=-3, digital_min=-2048, digital_max=30000)
            file.setSignalHeaders([dict(ranges, label="ECG II", sample_frequency=125), dict(ranges, label="Resp", sample_frequency=2.5)])
            file.writeSamples([noise[:500, 0].copy(), noise[:10, 1].copy()])

    wfdb.wrann(
        "w16", "atr", np.array([0, 5, 1029, 2**31 + 9000]), ["N", "+", "z", "V"], aux_note=["", "(VT", "", "x" * 255],
        chan=np.array([0, 1, 1, 0]), num=np.array([0, 3, 3, 0]), subtype=np.array([0, 0, 5, 0]), fs=62.5,
        custom_labels=[(42, "z", "A code of the file's own")], write_dir=folder)
    return paths


def compare(reference, test, window_samples):
    """How many labels of one annotation file are found in another, how many are missed, and how many of the other's are extra."""
    samples = [wfdb.rdann(*path.rsplit(".", 1)).sample for path in (reference, test)]
    result = wfdb.processing.compare_annotations(*samples, int(window_samples))
    return [int(result.tp), int(result.fn), int(result.fp)]


print(json.dumps({job.__name__: job for job in (read, labels, write, compare)}[sys.argv[1]](*sys.argv[2:])))
