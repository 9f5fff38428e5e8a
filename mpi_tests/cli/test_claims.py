"""One run at a time on a checkpoint."""

import os
import signal
import threading
from pathlib import Path

import pytest
from program import REGIONS, refusal, run, running, wait_for

ENDLESS = [REGIONS, "-m", 5, "--time-limit", 1000, "--threads", 1, "--checkpoint", "run.h5"]
BRIEF_RESTART = ["--restart", "run.h5", "--generations", 1]
CLAIM = Path(".run.h5.claim")


def test_a_second_run_is_refused_until_the_first_is_killed():
    os.symlink("run.h5", "alias.h5")
    with running(*ENDLESS) as first:
        wait_for(Path("run.h5").exists)
        for second in ["--restart", "alias.h5"], [*ENDLESS, "--resume"], [*ENDLESS, "--overwrite"]:
            assert f"in use by another run, process {first.pid}" in refusal(*second)
        run("inspect", "run.h5")
        first.kill()
        run(*BRIEF_RESTART)
    assert not CLAIM.exists()


def test_a_claim_from_another_host_holds_only_while_it_is_renewed():
    run(*ENDLESS, "--generations", 1)
    ended = threading.Event()

    def renew():
        for beat in range(10**6):
            Path("next").write_text(f"elsewhere boot 7 1 {beat}\n")
            os.rename("next", CLAIM)
            if ended.wait(0.2):
                return

    holder = threading.Thread(target=renew)
    holder.start()
    try:
        wait_for(CLAIM.exists)
        assert "process 7 on elsewhere" in refusal(*BRIEF_RESTART)
    finally:
        ended.set()
        holder.join()
    run(*BRIEF_RESTART)


@pytest.mark.parametrize("successor_ended", [False, True])
def test_a_run_that_was_taken_for_dead_writes_no_more(successor_ended):
    with running(*ENDLESS) as first:
        wait_for(lambda: "generation 0" in Path("run.log").read_text())
        first.send_signal(signal.SIGSTOP)
        CLAIM.unlink()
        run("--restart", "run.h5", "--generations", 10)
        if not successor_ended:
            CLAIM.write_text("elsewhere boot 7 1 0\n")
        better = Path("run.h5").read_bytes()
        first.send_signal(signal.SIGCONT)
        assert first.wait(60) == 1
    assert "another run has taken over" in Path("run.log").read_text()
    assert Path("run.h5").read_bytes() == better
