"""Times `rpn` beside its peers."""
