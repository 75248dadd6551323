"""Sections, scantlings, and the shear and bending of the hull girder."""
