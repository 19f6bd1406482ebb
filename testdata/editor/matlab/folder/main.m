setup
disp(twice(rate)) %@ clean(), def("twice", "twice.m:1"), hover("twice", "Doubles."), refs("twice", 2, "twice.m:1"), complete("twice", "twice", "setup")
