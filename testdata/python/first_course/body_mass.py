weight = float(input("Weight in kg: "))
height = float(input("Height in m: "))
bmi = weight / height**2
if bmi < 18.5:
    band = "under"
elif 18.5 <= bmi < 25:
    band = "normal"
else:
    band = "over"
print("\nBMI", bmi, "or about", round(bmi, 1), "->", band.upper())
