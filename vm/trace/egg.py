from hen import lay
