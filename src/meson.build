subdir('model')
subdir('risk')
