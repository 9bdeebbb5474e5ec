"""The XDATA by which an entity is known as generated, and as which one."""

from ezdxf.entities import DXFEntity

APPLICATION = "BRIDGECAD"
VERSION = 1


def write(entity: DXFEntity, key: str) -> None:
    entity.set_xdata(APPLICATION, [(1070, VERSION), (1000, key), (1000, entity.dxf.handle)])
