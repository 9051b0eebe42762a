"""Replacing a breaker with one of a rating that suffices."""

from collections.abc import Iterator

from gridaudit import Breaker, OfferContext, Option, Text

from .models import OvercurrentSettings

STANDARD_RATINGS_KA = (6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200)
STANDARD_RATINGS_A = (400, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300)


def offer(context: OfferContext) -> Iterator[Option]:
    settings = context.site.settings(OvercurrentSettings)
    loadings = {own.subject: own.number("loading_percent") or 0 for own in context.findings("loading")}
    for finding in context.findings("overcurrent_risk"):
        breaker = context.site.assets[finding.subject]
        assert isinstance(breaker, Breaker) and breaker.breaking_current_ka
        duty_ka = max(finding.number(name) or 0 for name in ("fault_current_ka", "far_end_open_ka", "if_closed_ka"))
        least_ka = duty_ka / (1 - settings.new_margin_percent / 100)
        rated_a = _rating_for_the_load(breaker, loadings.get(breaker.id, 0))
        prices = context.prices("replace", breaker)
        rated = [
            (p, p.size or getattr(context.site.by_id.get(p.new_type or ""), "breaking_current_ka", None))
            for p in prices
        ]
        sufficing = [(price, rating_ka) for price, rating_ka in rated if rating_ka and rating_ka >= least_ka]
        for number, (price, rating_ka) in enumerate(sufficing, start=1):
            changes = context.renewal(breaker, type=price.new_type, breaking_current_ka=rating_ka, rated_a=rated_a)
            yield Option(
                f"uprate-{number}:{breaker.id}",
                breaker.id,
                "replace",
                _title(rating_ka, rated_a),
                price.cost,
                changes,
                assumed_price=rated_a is not None,
                **context.terms(price),
            )
        if sufficing or breaker.breaking_current_ka >= least_ka:
            continue
        rating_ka = next((rating for rating in STANDARD_RATINGS_KA if rating >= least_ka), None)
        unrated = next((price for price, own_ka in rated if own_ka is None), None)
        cost = unrated.cost if unrated else breaker.replacement_cost
        yield Option(
            f"uprate:{breaker.id}",
            breaker.id,
            "replace",
            _title(rating_ka or least_ka, rated_a),
            cost if rating_ka else None,
            context.renewal(
                breaker, type=unrated and unrated.new_type, breaking_current_ka=rating_ka or least_ka, rated_a=rated_a
            ),
            assumed_price=True,
            defaults=settings.defaults("new_margin_percent"),
            **context.terms(unrated),
        )


def _rating_for_the_load(breaker: Breaker, loading_percent: float) -> float | None:
    """None if the present rated current suffices."""
    if loading_percent <= 100 or not (present_a := breaker.rated_current_a()):
        return None
    return next((rating for rating in STANDARD_RATINGS_A if rating >= present_a * loading_percent / 100), None)


def _title(rating_ka: float, rated_a: float | None) -> Text:
    if rated_a:
        return Text("Replace with a {rating} kA, {current} A breaker", rating=rating_ka, current=rated_a)
    return Text("Replace with a {rating} kA breaker", rating=rating_ka)
