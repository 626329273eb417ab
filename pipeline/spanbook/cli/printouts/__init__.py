"""Each job's result as text for a terminal. A command imports its printout only when it runs, as it does its job."""
