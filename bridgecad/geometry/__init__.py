"""Sections, tendon paths and bars. x runs along the bridge, y across and z up, in mm."""
