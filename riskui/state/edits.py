"""The name by which the classroom still imports `offer.Populations`."""

from riskui.state.offer import Populations as Populations
