"""Tables of counts: how they are made, printed, stored and plotted."""
