a = 'it''s \n', b = "tab\there", length(a), length(b), strtrim('  x ')
