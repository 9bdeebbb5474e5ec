"""Puts the midspan section into a drawing of your own, which here is in metres."""

from pathlib import Path

import ezdxf

import bridgecad

result = bridgecad.check(bridgecad.load(Path(__file__).with_name("box_single_cell.toml")))
doc = ezdxf.new(units=ezdxf.units.M)
bridgecad.insert(result, "midspan-section", doc.modelspace(), at=(20, 5))
doc.saveas("site_plan.dxf")
