"""The publications that equations and defaults come from."""

from xlpump.plan.publication import Publication

ILLUSTRATIVE = "Illustrative"


SALAH = Publication(
    "Salah",
    2012,
    "Techno-economic Analysis of Using Solar Energy, Diesel and Electrical Networks for Water"
    " Pumping in the West Bank. Master's thesis, An-Najah National University, Nablus.",
)
ARGAW = Publication(
    "Argaw",
    2001,
    "Renewable Energy Water Pumping Systems Handbook. National Renewable Energy Laboratory,"
    " Golden, Colorado.",
)
ALMARSHOUD = Publication(
    "Almarshoud",
    2023,
    "A techno-economic investigation for utilizing solar energy in irrigation of palm trees in"
    " Saudi Arabia.",
)
EL_SHIMY = Publication(
    "El-Shimy et al.",
    2016,
    "Irrigation water pumping (IWP) systems: comparison between photovoltaics and conventional"
    " energy sources.",
)
MANSOUR = Publication(
    "Mansour and Abu Safya",
    2011,
    "Techno-economic Evaluation of Electrification of Small Villages in Palestine by Centralized"
    " and Decentralized PV System. An-Najah National University, Nablus.",
)
