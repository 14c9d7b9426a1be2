function values = whole(values, name, least)
% A row of doubles, from whole numbers that are at least least.
  if ~isnumeric(values) || ~isreal(values) || isempty(values) || ...
     ~all(values(:) >= least & mod(values(:), 1) == 0)
    error('fnls:argument', '%s must be a whole number from %d on', name, least);
  end
  values = double(full(values(:)'));
end
