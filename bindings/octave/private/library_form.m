function settings = library_form(pairs)
% A column for each name and value, as the library takes and judges them. [] leaves the default.
  settings = cell(2, 0);
  for k = 1:2:numel(pairs)
    [name, value] = pairs{k:k + 1};
    if ischar(value)
      settings(:, end + 1) = {strrep(name, '_', '-'); value};
    elseif isscalar(value) && isreal(value)
      settings(:, end + 1) = {strrep(name, '_', '-'); double(full(value))};
    elseif ~isempty(value)
      error('fnls:argument', '%s must be one real number or text', name);
    end
  end
end
