"""Prints the seconds that YASA takes to read and stage a night, and its peak memory in MB."""

import resource
import sys
import time
import warnings

import mne
import yasa


def stage(path: str, eeg: str, eog: str, emg: str) -> float:
    start = time.perf_counter()
    raw = mne.io.read_raw_edf(path, include=[eeg, eog, emg], preload=True, verbose="error")
    yasa.SleepStaging(raw, eeg_name=eeg, eog_name=eog, emg_name=emg).predict()
    return time.perf_counter() - start


warnings.simplefilter("ignore")
# The first run also compiles and loads the classifier, so the best of three leaves that out.
seconds = min(stage(*sys.argv[1:]) for _ in range(3))
print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
