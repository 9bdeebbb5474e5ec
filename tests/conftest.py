from bridgecad.dxf.fonts import use_shipped_font

use_shipped_font()
