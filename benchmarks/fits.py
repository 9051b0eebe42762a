"""Lifetime fits against relife's, on invented records that are censored and left-truncated."""

import math
import sys

from measure import quickest, row


def against_relife(_):
    import numpy as np
    from relife.lifetime_models import Gompertz, Weibull

    from gridaudit.lifetimes.estimation import Records, fit

    rng = np.random.default_rng(1)
    lives, entry = 60 * rng.weibull(3.5, 5000), rng.uniform(0, 50, 5000)
    lives, entry = lives[lives > entry], entry[lives > entry]
    records = Records(np.minimum(lives, entry + 15), lives < entry + 15, entry)
    for law, model in (("weibull", Weibull), ("gompertz", Gompertz)):
        ours, found = quickest(lambda law=law: fit(records, law), 20)
        theirs, other = quickest(lambda model=model: model().fit(records.time, event=records.event, entry=entry), 20)
        if not math.isclose(found.shape, other.get_params()[0], rel_tol=0.01):
            sys.exit("The fits differ, so the times mean nothing.")
        figures = f"{1000 * ours:.2f} ms; relife {1000 * theirs:.1f} ms"
        yield row(f"{law.title()} fit of {len(lives):,} records: speed", figures, theirs / ours, at_least=2)
