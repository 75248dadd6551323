"""Station curves drawn in space, in a 3D DXF or an IGES file."""
