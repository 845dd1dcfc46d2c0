"""One made-up year, written out as each publisher would. pvlib places its sun."""

import calendar
import json
from functools import cache

import numpy as np
import pandas as pd
import pvlib

LATITUDE, LONGITUDE, ZONE, ALTITUDE = 12.5, -68.5, -4, 120
POWER_ZONE = -5  # that of the nearest 15°
PVGIS_OFFSET = 0.2
NAMES = list(calendar.month_abbr)[1:]
DAYS = [calendar.monthrange(2019, month)[1] for month in range(1, 13)]
AIR = [20.0 + month for month in range(12)]
WIND = 3.5


def cos_zenith(utc):
    times = pd.DatetimeIndex(utc, tz="UTC")
    zenith = pvlib.solarposition.spa_python(times, LATITUDE, LONGITUDE).zenith.to_numpy()
    return np.maximum(np.cos(np.radians(zenith)), 0)


@cache
def year(zone, lag, minutes=60, number=2019):
    """By a clock `zone` hours ahead of UTC, with the sun of `lag` hours after each time."""
    clock = pd.date_range(f"{number}", f"{number + 1}", freq=f"{minutes}min", inclusive="left")
    height = cos_zenith(clock + pd.Timedelta(hours=lag - zone))
    dni, dhi = np.round((500 + 20 * clock.month) * height**0.3), np.round(120 * height**0.7)
    columns = {"ghi": np.round(dni * height + dhi), "dni": dni, "dhi": dhi}
    table = pd.DataFrame({name: np.array(v, int) for name, v in columns.items()}, clock)
    return table.assign(air=np.array(AIR)[clock.month - 1], height=height)


def hours(*convention):
    table = year(*convention)
    columns = (table[name].tolist() for name in ("ghi", "dni", "dhi", "air"))
    return zip(table.index.to_pydatetime(), *columns, strict=True)


def monthly_sun(table):
    return (table.ghi.groupby(table.index.month).mean() * 24 / 1000).tolist()


SUN = monthly_sun(year(ZONE, 0.5, 60))


def lines(*rows, by=","):
    return "".join(f"{r if isinstance(r, str) else by.join(map(str, r))}\n" for r in rows)


def epw(convention=(ZONE, 0.5), source="Made up", comment="none"):
    return lines(
        ["LOCATION", "Town", "-", "XXX", source, 999, LATITUDE, LONGITUDE, ZONE, ALTITUDE],
        "DESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,1,.5,,,,20,21,22,23",
        f"HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\nCOMMENTS 1,made up\nCOMMENTS 2,{comment}",
        "DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31",
        *(
            f"{1990 + t.month},{t.month},{t.day},{t.hour + 1},60,?9,{air},9,50,99000,0,0,0,"
            f"{ghi},{dni},{dhi},0,0,0,0,90,{WIND}{',0' * 13}"
            for t, ghi, dni, dhi, air in hours(*convention)
        ),
    )


def tmy3():
    return lines(
        [700000, '"TOWN"', "XX", ZONE, LATITUDE, LONGITUDE, ALTITUDE],
        "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),"
        "Dry-bulb (C),Wspd (m/s),Wspd source",
        *(
            [f"{t:%m/%d}/{1990 + t.month}", f"{t.hour + 1:02}:00", g, 1, dni, dhi, air, WIND, "A"]
            for t, g, dni, dhi, air in hours(ZONE, 0.5)
        ),
    )


def tmy2():
    """The user's manual has the global in places 18-21, the air in 68-71, the wind in 96-98."""
    starts = (
        (f" {60 + t.month}{t:%m%d}{t.hour + 1:02}00000000{ghi:04}A7{dni:04}A7{dhi:04}A7", air)
        for t, ghi, dni, dhi, air in hours(ZONE, 0.5)
    )
    return lines(
        f" 12345 {'TWO WORDS':22} XX {ZONE:3} N 12 30 W  68 30  {ALTITUDE:4}",
        *(f"{s:0<67}{air * 10:04.0f}{'A7':0<24}{WIND * 10:03.0f}{'A7':0<44}" for s, air in starts),
    )


def nsrdb(zone=ZONE, minutes=60, first=30):
    return lines(
        "Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        ["NSRDB", 1, "-", LATITUDE, LONGITUDE, zone, ALTITUDE, ZONE],
        "Year,Month,Day,Hour,Minute,Clearsky GHI,DHI,DNI,GHI,Temperature,Wind Speed",
        *(
            [2019, t.month, t.day, t.hour, t.minute + first, 999, dhi, dni, ghi, air, WIND]
            for t, ghi, dni, dhi, air in hours(zone, first / 60, minutes)
        ),
    )


def _pvgis(key, records, as_json, heading="", **inputs):
    if as_json:
        place = {"latitude": LATITUDE, "longitude": LONGITUDE, "elevation": ALTITUDE}
        place |= inputs.pop("location", {})
        return json.dumps({"inputs": {"location": place, **inputs}, "outputs": {key: records}})
    return (
        f"Latitude (decimal degrees):\t{LATITUDE}\nLongitude (decimal degrees):\t{LONGITUDE}\n"
        f"Elevation (m):\t{ALTITUDE}\n{heading}\n"
        + lines(records[0], *(r.values() for r in records), by="\t\t" if key == "monthly" else ",")
        + "\nT2m: 2-m air temperature (degree Celsius)\n\nPVGIS (c) European Union, 2001-2025\n"
    )


def pvgis_tmy(as_json=False):
    records = [
        {"time(UTC)": f"{2005 + t.month}{t:%m%d:%H}00", "T2m": air, "G(h)": ghi}
        | {"Gb(n)": dni, "Gd(h)": dhi, "WS10m": WIND}
        for t, ghi, dni, dhi, air in hours(0, PVGIS_OFFSET)
    ]
    heading = f"Irradiance Time Offset (h): {PVGIS_OFFSET}\nmonth,year\n1,2006"
    offset = {"irradiance_time_offset": PVGIS_OFFSET}
    return _pvgis("tmy_hourly", records, as_json, heading, location=offset)


def pvgis_series(as_json=False, slope=0, years=((2019, 1),), in_parts=True, count=None):
    """`years` come with how bright each is."""
    records = [
        {"time": f"{t:%Y%m%d:%H}10"}
        | ({"Gb(i)": k * (g - dhi), "Gd(i)": k * dhi, "Gr(i)": 0} if in_parts else {"G(i)": k * g})
        | {"T2m": air, "WS10m": WIND, "Int": 0}
        for number, k in years
        for t, g, _, dhi, air in hours(0, 1 / 6, 60, number)
    ]
    mount = {"two_axis" if slope == "-" else "fixed": {"slope": {"value": slope}}}
    heading = f"\nSlope: {slope} deg. \nAzimuth: 0 deg. "
    return _pvgis("hourly", records[:count], as_json, heading, mounting_system=mount)


def pvgis_months(as_json=False):
    records = [
        {"year": number, "month": n + 1 if as_json else NAMES[n]}
        | {"H(h)_m": round(SUN[n] * DAYS[n], 2), "H(i_opt)_m": 200, "T2m": AIR[n]}
        for number in (2018, 2019)
        for n in range(12)
    ]
    return _pvgis("monthly", records, as_json)


def _power(stamps, sun, air, unit, as_json, standard="LST"):
    series = {"T2M": air, "ALLSKY_SFC_SW_DWN": sun, "WS10M": [WIND] * len(sun)}
    if as_json:
        return json.dumps(
            {
                "geometry": {"coordinates": [LONGITUDE, LATITUDE, ALTITUDE]},
                "properties": {
                    "parameter": {
                        name: dict(zip(map("".join, stamps), values, strict=True))
                        for name, values in series.items()
                    }
                },
                "header": {"time_standard": standard},
                "parameters": {"ALLSKY_SFC_SW_DWN": {"units": unit}},
            }
        )
    return lines(
        f"-BEGIN HEADER-\nDates (month/day/year): 01/01/2019 through 12/31/2019 in {standard}",
        f"Location: Latitude  {LATITUDE}   Longitude {LONGITUDE}",
        f"ALLSKY_SFC_SW_DWN   All Sky Surface Shortwave Downward Irradiance ({unit})\n-END HEADER-",
        [*["YEAR", "MO", "DY", "HR"][: len(stamps[0])], *series],
        *([*stamp, *values] for stamp, *values in zip(stamps, *series.values(), strict=True)),
    )


def power_hours(as_json=False, standard="LST", unit="Wh/m^2"):
    table = year(0 if standard == "UTC" else POWER_ZONE, 0.5)
    sun = (table.ghi * (0.0036 if unit == "MJ/hr" else 1)).round(4).tolist()
    stamps = [stamp.split() for stamp in table.index.strftime("%Y %m %d %H")]
    return _power(stamps, sun, table.air.tolist(), unit, as_json, standard)


def power_days(as_json=False):
    days = pd.date_range("2019", periods=365)
    sun, air = ([round(values[t.month - 1], 2) for t in days] for values in (SUN, AIR))
    return _power([f"{t:%Y %m %d}".split() for t in days], sun, air, "kW-hr/m^2/day", as_json)


def power_months_json(stamps):
    """The 13th is the year's own mean."""
    return _power(stamps, [3.6 * sun for sun in [*SUN, 1]], [*AIR, 0], "MJ/m^2/day", True)


def climwat(hemisphere="N.L."):
    return f'"Location 1","TOWN, EAST",{ALTITUDE},{LATITUDE},"{hemisphere}",68.50," 01"\n' + lines(
        *(
            "".join(f"{x:10.2f}" for x in (air + 6, air - 6, 60, WIND * 86.4, 7, sun * 3.6, 4))
            for sun, air in zip(SUN, AIR, strict=True)
        )
    )


def monthly_totals():
    totals = (round(sun * days) for sun, days in zip(SUN, DAYS, strict=True))
    return lines("Month,Temperature (°C),GHI (kWh/m2)", *zip(NAMES, AIR, totals, strict=True))


HOURLY = {
    "EPW": epw,
    "EPW from PVGIS": lambda: epw((0, 0.2), "ECMWF/ERA", "Irradiance Time Offset (h):-0.8"),
    "TMY3": tmy3,
    "TMY2": tmy2,
    "NSRDB": nsrdb,
    "NSRDB in UTC, on the hour": lambda: nsrdb(0, first=0),
    "NSRDB half-hourly, in a half-hour zone": lambda: nsrdb(-4.5, minutes=30, first=0),
    "PVGIS typical year": pvgis_tmy,
    "PVGIS typical year, JSON": lambda: pvgis_tmy(as_json=True),
    "PVGIS series": pvgis_series,
    "PVGIS series, JSON": lambda: pvgis_series(as_json=True, in_parts=False),
    "POWER hourly": power_hours,
    "POWER hourly, UTC, MJ": lambda: power_hours(standard="UTC", unit="MJ/hr"),
    "POWER hourly, JSON, UTC": lambda: power_hours(as_json=True, standard="UTC"),
}
COARSER = {
    "POWER daily": power_days,
    "POWER daily, JSON": lambda: power_days(as_json=True),
    "POWER monthly, JSON": lambda: power_months_json([f"2019{n:02}" for n in range(1, 14)]),
    "POWER climatology, JSON": lambda: power_months_json([*map(str.upper, NAMES), "ANN"]),
    "PVGIS monthly": pvgis_months,
    "PVGIS monthly, JSON": lambda: pvgis_months(as_json=True),
    "CLIMWAT": climwat,
    "monthly totals": monthly_totals,
}


@cache
def text_of(kind):
    return (HOURLY | COARSER)[kind]()
