for year = [1900 2000 2023 2024]
  leap = mod(year, 4) == 0 && (mod(year, 100) ~= 0 || mod(year, 400) == 0)
end
