"""What animals and crops need, and how much of the water applied reaches a crop."""

# Litres a day each: Argaw (2001), Table 4.1.
ANIMALS = {
    "dairy_cows": ("Dairy cows", 80),
    "beef_cows": ("Beef cows", 50),
    "horses": ("Horses and mules", 50),
    "calves": ("Calves", 30),
    "pigs": ("Pigs", 20),
    "sheep": ("Sheep and goats", 10),
    "chickens": ("Chickens", 0.1),
}
# m³ a hectare a day, at the peak: Argaw (2001), Table 4.2.
CROPS = {
    "garden": ("Lawn or garden", 240),
    "rice": ("Rice", 100),
    "village_farm": ("Village farms", 60),
    "cereals": ("Cereals", 45),
    "sugar_cane": ("Sugar cane", 65),
    "cotton": ("Cotton", 55),
}
# El-Shimy et al. (2016), eq. 4. Flood and channel are the middles of the ranges given.
IRRIGATION_EFFICIENCIES = {"flood": 0.45, "channel": 0.55, "sprinkler": 0.70, "drip": 0.85}
