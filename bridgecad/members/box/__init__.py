"""The concrete box: section, end blocks and reinforcement cage."""
