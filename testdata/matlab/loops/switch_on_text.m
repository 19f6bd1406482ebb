unit = 'cm';
switch unit
  case 'm', scale = 1
  case {'cm', 'centimetre'}, scale = 0.01
end
