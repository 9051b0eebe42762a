"""A list of feeders and a register to a scheme: `things` > `wiring` > `demand` > `rows`, called from `scheme`."""
