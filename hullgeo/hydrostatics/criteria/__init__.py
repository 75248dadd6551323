"""Intact stability criteria: general with weather, pontoon and multihull, and the limiting KG."""

from hullgeo.hydrostatics.criteria.assessment import Criteria, assess, weaker_side
from hullgeo.hydrostatics.criteria.limiting import max_vcg_m
from hullgeo.hydrostatics.criteria.multihull import MultihullFigures
from hullgeo.hydrostatics.criteria.pontoon import PontoonFigures
from hullgeo.hydrostatics.criteria.righting import Righting
from hullgeo.hydrostatics.criteria.sides import Condition
from hullgeo.hydrostatics.criteria.weather import WeatherFigures

__all__ = [
    "Condition",
    "Criteria",
    "MultihullFigures",
    "PontoonFigures",
    "Righting",
    "WeatherFigures",
    "assess",
    "max_vcg_m",
    "weaker_side",
]
